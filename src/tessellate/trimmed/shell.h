#pragma once

#include <memory>
#include <span>

#include "model/document.h"
#include "tessellate/box_tree.h"
#include "tessellate/trimmed/seams/edge_index.h"

namespace deboor {

/// A border's share in a seam: the seam, and which of its two sides the border is. Claims on a border never overlap.
struct Claim {
    std::shared_ptr<const Seam> seam;
    int side = 0;

    const std::vector<BorderPoint>& points() const { return seam->points[side]; }
    bool runsBackward() const { return points().front().t > points().back().t; }
    /// The index of its first or last point along the border.
    std::size_t indexOfEnd(bool last) const { return last != runsBackward() ? points().size() - 1 : 0; }
    const BorderPoint& end(bool last) const { return points()[indexOfEnd(last)]; }
};

/// What the walk round a corner needs to know of a border, kept close together.
struct BorderLink {
    std::array<Vec3, 2> ends;
    std::array<int, 2> beside{};  ///< The borders before and after it in its loop.
    BorderId mate{-1};            ///< The border across, if one seam takes up the whole of both.
    bool mateRunsAgainst = false;
    bool isCrumb = false;  ///< It is part of a declared edge, but too short to be given a seam.
};

struct ShellFace {
    Plan plan;
    std::vector<Border> borders;             ///< None for an object that takes no part.
    std::vector<std::vector<Claim>> claims;  ///< For each border, in order along it.
    std::vector<BorderLink> links;           ///< For each border.

    /// Sets up the claims and the links for these borders, with nothing joined.
    void unjoin();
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
    const BorderLink& linkOf(BorderId id) const { return faces_[id.face].links[id.border]; }
    int size() const { return static_cast<int>(faces_.size()); }
    const Budget& budget() const { return budget_; }
    BorderView view(const Document& document, BorderId id) const {
        return {id, (*this)[id], *document[id.face].face(), faces_[id.face].plan};
    }

    /// Puts these faces in the place of the old ones, and finds their seams anew.
    void replace(const Document& document, std::vector<std::pair<int, ShellFace>>&& faces);
    /// For a face whose surface has moved well inside its borders, and whose lines still suit it.
    void setPlanError(int face, double error) { faces_[face].plan.error = error; }
    /// Makes the index of nearby faces now. Otherwise the first face with an open border pays for it.
    void indexFaces();

private:
    /// The faces that are being joined, in order.
    using Joining = std::vector<int>;

    void leave(int face);
    void joinDeclared(const Document& document, std::span<const EdgeUse> uses, const Joining& joining);
    void joinEdge(const Document& document, std::span<const EdgeUse> uses, const Joining& joining);
    void joinNearby(const Document& document, const Joining& joining);
    void addNearbySeams(const Document& document, int face, const Joining& joining, std::vector<Seam>& seams) const;
    bool isAmong(int face, const Joining& joining) const;
    bool hasRoom(BorderId id) const;
    bool fit(Seam& seam, int side, bool declared) const;
    void claim(Seam&& candidate, bool declared);

    Budget budget_;
    std::vector<ShellFace> faces_;
    EdgeIndex edges_;
    std::optional<BoxTree> tree_;
};

}  // namespace deboor
