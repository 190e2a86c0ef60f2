#pragma once

#include <string>

#include "model/change.h"
#include "model/linked_points.h"
#include "model/selection.h"

namespace deboor {

using PointEdits = std::vector<std::pair<int, ControlPoint>>;

/// What a command sees of the editor. Every change made through it is recorded, so that it can be taken back.
class Transaction {
public:
    Transaction(Document& document, Selection& selection, Damage& damage, std::vector<Change>& changes,
                LinkCache& links)
        : document_(document), selection_(selection), damage_(damage), changes_(changes), links_(links) {}

    const Document& document() const { return document_; }
    Selection& selection() { return selection_; }
    /// The current object, until the next change. Throws Error if the document is empty.
    const Object& object() const;

    /// Sets points of the current object. The wrapped copies of a closed spline follow, and so, if the selection says
    /// so, do the positions of coincident points in every object.
    void setPoints(const PointEdits& edits);
    /// Gives the current object another shape of the same kind.
    void setShape(const Shape& shape);
    void setAttributes(int object, Attributes attributes);
    /// Replaces `count` objects at `position`, and makes the first new one, or else a neighbour, current.
    void splice(int position, int count, std::vector<Object> inserted);

    /// Adds a line to what the command tells the user.
    void report(std::string_view line);
    const std::string& reported() const { return report_; }

private:
    void apply(Change change);

    Document& document_;
    Selection& selection_;
    Damage& damage_;
    std::vector<Change>& changes_;
    LinkCache& links_;  ///< Of the document before any of the changes.
    std::string report_;
};

}  // namespace deboor
