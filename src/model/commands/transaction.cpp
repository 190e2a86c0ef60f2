#include "model/commands/transaction.h"

#include "model/linked_points.h"
#include "model/point_count.h"
#include "spline/error.h"

namespace deboor {
namespace {

void checkGrowth(const Document& document, std::size_t removed, std::size_t added) {
    if (added > removed) checkDocumentPoints(pointCountOf(document) - removed + added);
}

}  // namespace

const Object& Transaction::object() const {
    if (document_.empty()) fail("the model is empty");
    return document_[selection_.object];
}

void Transaction::setPoints(const PointEdits& edits) {
    LinkCache fresh;
    LinkCache& links = changes_.empty() ? links_ : fresh;
    for (PointsChange& change :
         withLinkedPoints(document_, {selection_.object, edits}, selection_.linkCoincident, links)) {
        apply(std::move(change));
    }
}

void Transaction::setShape(const Shape& shape) {
    if (shape == object().shape) return;
    checkGrowth(document_, pointCountOf(object().shape), pointCountOf(shape));
    const std::pair before(object().rows(), object().columns());
    apply(changeOfShape(document_, selection_.object, shape));
    if (before != std::pair(object().rows(), object().columns())) selection_.points.clear();
}

void Transaction::setAttributes(int object, Attributes attributes) {
    if (attributes != document_[object].attributes) apply(AttributesChange{object, std::move(attributes)});
}

void Transaction::splice(int position, int count, std::vector<Object> inserted) {
    std::size_t removed = 0;
    std::size_t added = 0;
    for (int i = 0; i < count; ++i) removed += pointCountOf(document_[position + i].shape);
    for (const Object& object : inserted) added += pointCountOf(object.shape);
    checkGrowth(document_, removed, added);
    apply(ObjectsChange{position, count, std::move(inserted)});
    selection_.object = std::max(0, std::min(position, document_.size() - 1));
    selection_.points.clear();
}

void Transaction::report(std::string_view line) {
    if (!report_.empty()) report_ += '\n';
    report_ += line;
}

void Transaction::apply(Change change) {
    // Room comes first: a change that was applied and not recorded could never be taken back.
    if (changes_.size() == changes_.capacity()) changes_.reserve(2 * changes_.size() + 1);
    applyChange(change, document_, damage_);
    changes_.push_back(std::move(change));
}

}  // namespace deboor
