#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/change.h"
#include "model/damage.h"
#include "model/document.h"
#include "model/linked_points.h"
#include "model/selection.h"

namespace deboor {

/// A document, its selection and its undo history. Edits are the text commands of docs/commands.md, from a script
/// and from the window alike. Numbers formatted with fmt's "{}" arrive exactly.
class Editor {
public:
    explicit Editor(Document document = {});

    const Document& document() const { return document_; }
    const Selection& selection() const { return selection_; }
    /// The current object; null when the document is empty. Edits invalidate the pointer.
    const Object* current() const;
    /// Selecting is no edit: it adds no undo step. Throws Error for an object or point that does not exist.
    void select(Selection selection);

    /// Runs commands, one a line, as one undo step, and returns what they report (often nothing).
    /// Throws Error and changes nothing if one is impossible.
    std::string run(std::string_view commands);

    /// For drags: takes back the previous preview and runs these commands in its place, so each call states the whole
    /// edit since the drag began. If they throw, the previous preview stays.
    std::string preview(std::string_view commands);
    /// Makes the preview, if there is one, a single undo step.
    void commit();
    /// Takes the preview back.
    void cancel();
    bool previewing() const { return previewing_; }

    bool canUndo() const { return !undoSteps_.empty(); }
    bool canRedo() const { return !redoSteps_.empty(); }
    /// The commands that undo or redo would take back or repeat, shortened; empty if there are none.
    std::string undoLabel() const;
    std::string redoLabel() const;
    /// Throws Error if there is nothing to undo or redo.
    void undo();
    void redo();
    /// Roughly the memory that the history holds.
    std::size_t historyBytes() const;

    /// Whether the document differs from the one last saved; undoing back to that one clears it.
    bool modified() const;
    void markSaved();
    /// For a document that no file holds yet, such as a recovered one.
    void markUnsaved();

    /// Grows with every change to the document, previews and undo included. For caches.
    std::uint64_t revision() const { return revision_; }
    /// What changed since the last call. A new editor reports everything.
    Damage takeDamage();

private:
    struct Step {
        std::uint64_t id = 0;
        std::string label;
        std::vector<Change> changes;
        Selection selection;  ///< The one to restore when the step is flipped.
    };

    struct Shown {
        std::string commands;
        Selection selection;
        std::string report;
    };

    std::string execute(std::string_view commands, Step& step);
    void flip(Step& step);
    std::uint64_t stateId() const { return undoSteps_.empty() ? 0 : undoSteps_.back().id; }

    Document document_;
    Selection selection_;
    Damage damage_{.everything = true};
    std::vector<Step> undoSteps_;
    std::vector<Step> redoSteps_;
    Step preview_;
    Shown shown_;      ///< What made the preview. A drag that rests asks for the same one in every frame.
    LinkCache links_;  ///< Holds for as long as one preview replaces another.
    bool previewing_ = false;
    std::uint64_t revision_ = 0;
    std::uint64_t lastId_ = 0;
    std::optional<std::uint64_t> savedId_ = 0;
};

}  // namespace deboor
