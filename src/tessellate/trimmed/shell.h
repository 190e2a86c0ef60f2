#pragma once

#include <memory>
#include <unordered_map>

#include "model/document.h"
#include "tessellate/box_tree.h"
#include "tessellate/trimmed/seam.h"

namespace deboor {

/// A border's share in a seam.
struct Claim {
    std::shared_ptr<const Seam> seam;
    int side = 0;

    const std::vector<BorderPoint>& points() const { return seam->points[side]; }
    bool runsBackward() const { return points().front().t > points().back().t; }
    /// The index of its first or last point along the border.
    std::size_t indexOfEnd(bool last) const { return last != runsBackward() ? points().size() - 1 : 0; }
    const BorderPoint& end(bool last) const { return points()[indexOfEnd(last)]; }
};

struct ShellFace {
    Plan plan;
    std::vector<Border> borders;             ///< None for an object that takes no part.
    std::vector<std::vector<Claim>> claims;  ///< For each border, in order along it.
};

/// The faces of a document with the seams between them: those that the file declares, as far as they still meet, and
/// those found within the tolerance. It keeps no reference to the document, and follows its edits face by face.
class Shell {
public:
    Shell() = default;
    /// `faces` has an entry for each object, with no claims yet.
    Shell(const Document& document, std::vector<ShellFace> faces, const Budget& budget);

    const ShellFace& operator[](int face) const { return faces_[face]; }
    const Border& operator[](BorderId id) const { return faces_[id.face].borders[id.border]; }
    int size() const { return static_cast<int>(faces_.size()); }
    const Budget& budget() const { return budget_; }
    BorderView view(const Document& document, BorderId id) const {
        return {id, (*this)[id], *document[id.face].face(), faces_[id.face].plan};
    }

    /// Puts these faces in the place of the old ones, and finds their seams anew.
    void replace(const Document& document, std::vector<std::pair<int, ShellFace>>&& faces);

private:
    void enter(int face);
    void leave(int face);
    void join(const Document& document, const std::vector<int>& faces);
    void addDeclaredSeams(const Document& document, int face, const std::vector<int>& joining,
                          std::vector<Seam>& seams) const;
    void addNearbySeams(const Document& document, int face, const std::vector<int>& joining,
                        std::vector<Seam>& seams) const;
    bool hasRoom(BorderId id) const;
    bool fit(Seam& seam, int side) const;
    void claim(std::vector<std::vector<Seam>> found);

    Budget budget_;
    std::vector<ShellFace> faces_;
    std::unordered_multimap<int, BorderId> byEdge_;
    BoxTree tree_;
};

}  // namespace deboor
