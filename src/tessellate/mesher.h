#pragma once

#include <functional>
#include <map>

#include "model/document.h"
#include "tessellate/edits/border_revision.h"
#include "tessellate/edits/plan_revision.h"
#include "tessellate/face_layout.h"
#include "tessellate/mesh_report.h"
#include "tessellate/surroundings.h"
#include "tessellate/trimmed/shell.h"

namespace deboor {

/// Decides where a document's faces are sampled, and keeps what it needs to follow edits.
/// Throws Error for impossible settings, and with the estimate for too many vertices.
class Mesher {
public:
    Mesher() = default;
    /// Messages call each object by its entry in `numbers`, or by its index if that is empty.
    Mesher(const Document& document, const MeshSettings& settings, std::vector<int> numbers = {});

    /// A layout for each object; a curve's is empty.
    std::vector<FaceLayout> layOutAll(const Document& document);
    /// New layouts for the objects that were reshaped or had points moved, and for the faces whose boundaries that
    /// changes. A moved face gets none if the one in `layouts` still suits it.
    std::map<int, FaceLayout> layOutAgain(const Document& document, std::vector<int> reshaped,
                                          const std::map<int, NetRegion>& moved,
                                          const std::vector<FaceLayout>& layouts);
    /// Whether these objects have grown so far that a tolerance taken from the old size no longer suits.
    bool isOutgrownBy(const Document& document, const std::vector<int>& changed) const;

    /// Whether the face is a bare grid, which shares nothing with its neighbours.
    bool isOnPlainGrid(int object) const {
        return settings_.grid && (shell_.size() == 0 || shell_[object].borders.empty());
    }
    /// Sets the tolerance, the achieved tolerance and the warnings of a mesh made from the latest layouts.
    void describe(Mesh& mesh) const;
    /// Does now what the first edit would otherwise have to do for the whole model.
    void expectEdits() { shell_.indexFaces(); }
    const Shell& shell() const { return shell_; }

private:
    using ShellFaces = std::vector<std::pair<int, ShellFace>>;
    /// What edits have made of a face since it was planned.
    struct History {
        PlanHistory plan;
        AddedSamples samples;
    };
    /// The faces that an edit has yet to put into the shell.
    struct Pending {
        ShellFaces revised;
        std::vector<int> unplanned;
        std::map<int, Reach> onTheSameLines;  ///< Some of the revised ones.
    };

    int numberOf(int object) const { return numbers_.empty() ? object : numbers_[object]; }
    bool needsShell(const Object& object) const;
    std::vector<ShellFace> prepare(const Document& document, const std::vector<int>& objects,
                                   const Budget& budget) const;
    std::vector<int> replaceInShell(const Document& document, ShellFaces faces, std::map<int, Surroundings>& before);
    void layOutSome(const Document& document, std::vector<int> objects, std::map<int, FaceLayout>& layouts);
    template <typename Layouts>
    void layOut(const Document& document, std::vector<int> objects, Layouts& layouts);

    // These are in edits/mesher_edits.cpp.
    std::optional<ShellFace> revisedFace(const Face& face, int object, const NetRegion& moved, const Lattice& lattice,
                                         History& history) const;
    void followMoves(const Document& document, const std::map<int, NetRegion>& moved,
                     const std::vector<FaceLayout>& layouts, Pending& pending);
    std::map<int, FaceLayout> settle(const Document& document, Pending pending, const std::vector<FaceLayout>* layouts);
    Pending mendBands(const Document& document, const std::map<int, FaceLayout>& layouts, bool mayRefine);

    MeshSettings settings_;
    std::vector<int> numbers_;
    Box roughBox_;
    double tolerance_ = 0;
    double rounding_ = 0;  ///< What turning a vertex into floats can move it by.
    Shell shell_;
    MeshReport report_;
    std::map<int, History> histories_;
};

/// Runs meshing work on the threads that the settings allow. Running out of memory is an Error.
void meshWith(const MeshSettings& settings, const std::function<void()>& work);

}  // namespace deboor
