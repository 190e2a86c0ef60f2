#include "workspace/body_search.h"

#include "base/error.h"
#include "base/parallel.h"
#include "tessellate/topology.h"

namespace deboor {

void BodySearch::clear() {
    job_.reset();
    due_.clear();
    answers_.clear();
}

void BodySearch::start(const MeshService& meshes) {
    struct Question {
        int part = 0;
        Document objects;  ///< Not the mesh, which an edit would have to copy while it is held.
        double tolerance = 0;
    };
    std::vector<Question> questions;
    for (const int part : due_) {
        if (const std::shared_ptr<const PartMesh> mesh = meshes.meshOf(part))
            questions.push_back({part, mesh->objects, mesh->live.settings().tolerance.value_or(0)});
    }
    if (questions.empty()) return;
    for (const Question& question : questions) due_.erase(question.part);
    job_.emplace(workers_, [questions = std::move(questions)] {
        Answers answers;
        for (const Question& question : questions) answers[question.part];
        parallelFor(static_cast<int>(questions.size()), [&](int i) {
            const auto& [part, objects, tolerance] = questions[i];
            try {
                answers.at(part) = std::make_shared<Topology>(topologyOf(objects, shellOfBorders(objects, tolerance)));
            } catch (const Error&) {
                answers.at(part) = nullptr;
            }
        });
        return answers;
    });
}

bool BodySearch::follow(const MeshService& meshes, std::chrono::milliseconds patience) {
    bool answered = false;
    if (!job_) start(meshes);
    while (job_ && job_->isDone(patience)) {
        try {
            for (auto& [part, bodies] : job_->take()) answers_[part] = std::move(bodies);
        } catch (...) {
            job_.reset();
            throw;
        }
        job_.reset();
        answered = true;
        start(meshes);
    }
    return answered;
}

std::shared_ptr<const Topology> BodySearch::bodiesOf(int part) const {
    const auto found = answers_.find(part);
    return found == answers_.end() ? nullptr : found->second;
}

}  // namespace deboor
