#include "model/document.h"

#include "spline/error.h"
#include "spline/limits.h"

namespace deboor {
namespace {

void checkObjectCount(std::size_t count) {
    if (count > kMaxObjects) fail("{} objects are over the limit of {}", count, kMaxObjects);
}

}  // namespace

int Document::faceCount() const {
    const auto isFace = [](const auto& object) { return object->face() != nullptr; };
    return static_cast<int>(std::count_if(objects_.begin(), objects_.end(), isFace));
}

void Document::add(Object object) {
    checkObjectCount(objects_.size() + 1);
    objects_.push_back(std::make_shared<Object>(std::move(object)));
}

Object& Document::modify(int index) {
    std::shared_ptr<Object>& object = objects_[index];
    if (object.use_count() > 1) object = std::make_shared<Object>(*object);
    return *object;
}

std::vector<Object> Document::splice(int position, int count, std::vector<Object> inserted) {
    checkObjectCount(objects_.size() - count + inserted.size());
    // All allocation comes first, so that running out of memory changes nothing.
    std::vector<Object> removed;
    removed.reserve(count);
    for (int i = 0; i < count; ++i) modify(position + i);
    std::vector<std::shared_ptr<Object>> shared;
    shared.reserve(inserted.size());
    for (Object& object : inserted) shared.push_back(std::make_shared<Object>(std::move(object)));
    objects_.insert(objects_.begin() + position + count, shared.begin(), shared.end());
    for (int i = 0; i < count; ++i) removed.push_back(std::move(*objects_[position + i]));
    objects_.erase(objects_.begin() + position, objects_.begin() + position + count);
    return removed;
}

bool Document::operator==(const Document& document) const {
    const auto same = [](const auto& a, const auto& b) { return a == b || *a == *b; };
    return unit_ == document.unit_ &&
           std::equal(objects_.begin(), objects_.end(), document.objects_.begin(), document.objects_.end(), same);
}

void checkObjectIndex(const Document& document, int index) {
    if (document.empty()) fail("there is no object {}: the model is empty", index);
    if (index < 0 || index >= document.size()) {
        fail("there is no object {}: they are 0 to {}", index, document.size() - 1);
    }
}

}  // namespace deboor
