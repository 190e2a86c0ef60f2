#pragma once

#include <memory>
#include <vector>

#include "model/object.h"

namespace deboor {

enum class Unit { None, Millimetre };

/// The curves and faces of one file, in order. Copies share their objects until one side changes them, so a copy is
/// a cheap snapshot that another thread may read.
class Document {
public:
    int size() const { return static_cast<int>(objects_.size()); }
    bool empty() const { return objects_.empty(); }
    const Object& operator[](int index) const { return *objects_[index]; }
    int faceCount() const;
    int curveCount() const { return size() - faceCount(); }

    /// Throws Error past the limit on objects.
    void add(Object object);
    /// For writing; references from operator[] to this object do not survive it.
    Object& modify(int index);
    /// Replaces `count` objects at `position`, and returns those taken out.
    std::vector<Object> splice(int position, int count, std::vector<Object> inserted);

    Unit unit() const { return unit_; }
    void setUnit(Unit unit) { unit_ = unit; }

    bool operator==(const Document& document) const;

private:
    std::vector<std::shared_ptr<Object>> objects_;
    Unit unit_ = Unit::None;
};

/// Throws Error, naming the valid range, unless the document has this object.
void checkObjectIndex(const Document& document, int index);

Box boundsOf(const Document& document);
/// Round some of the control points: only a sense of scale, but quick.
Box roughBoundsOf(const Document& document);

}  // namespace deboor
