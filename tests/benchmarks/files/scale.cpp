#include "benchmarks/files/scale.h"

#include <map>

#include "benchmarks/spread.h"
#include "io/io.h"
#include "support/paths.h"

namespace deboor::test {

void writeGrid(const Path& partFile, int count, bool distinct, const Path& out) {
    const Document part = load(partFile).document;
    const double pitch = 1.5 * boundsOf(part).diagonal();
    const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
    std::vector<Document> parts(distinct ? count : 1, part);
    std::vector<Placement> placements;
    for (int i = 0; i < count; ++i) {
        const auto [row, column] = std::div(i, columns);
        placements.push_back(
            {fmt::format("part {}", i), 0, distinct ? i : 0, {glm::dmat3(1), pitch * Vec3(column, row, 0)}});
        for (int k = 0; distinct && k < part.size(); ++k)
            parts[i].modify(k).shape = placed(part[k].shape, {glm::dmat3(1 + 0.1 * i / count)});
    }
    saveScene({std::move(parts), std::move(placements), Unit::Millimetre}, out);
}

void compareSizes(const std::string& self, const Path& part, int runs) {
    const ScratchFolder folder;
    // In another process, since a child starts with its parent's peak of memory.
    const auto made = [&](const std::string& name, double count, const char* kind) {
        runProgram({self, kind, part, std::to_string(std::lround(count)), folder / name});
        return folder / name;
    };
    const Path copies = made("copies.step", 10'000, "--write-copies");
    const double each = megabytesOf(made("ten.step", 10, "--write-parts")) / 10;
    const Path small = made("small.step", 20 / each, "--write-parts");
    const Path large = made("large.step", 10 * std::round(20 / each), "--write-parts");

    std::map<std::string, std::vector<double>> figures;
    for (int i = 0; i < runs; ++i) {
        const Run meshed = runOurs(copies);
        figures["10,000 copies: Open CASCADE / deboor"].push_back(peerMilliseconds(copies, meshed) /
                                                                  meshed.milliseconds);
        for (const auto& [command, name] : {std::pair("mesh", "a.glb"), std::pair("convert", "a.deboor")}) {
            const Run run = runProgram({DEBOOR_PROGRAM, command, copies, "-o", folder / name});
            figures[fmt::format("10,000 copies to {}: MB of memory", name)].push_back(run.megabytes);
            figures[fmt::format("10,000 copies to {}: MB of file", name)].push_back(megabytesOf(folder / name));
        }
        const Run few = runOurs(small);
        const Run many = runOurs(large);
        figures["200 MB: seconds"].push_back(many.milliseconds / 1000);
        figures["200 MB / 20 MB: time"].push_back(many.milliseconds / few.milliseconds);
        figures["200 MB / 20 MB: memory"].push_back(many.megabytes / few.megabytes);
        figures["200 MB: memory / the file's size"].push_back(many.megabytes / megabytesOf(large));
    }
    for (const auto& [title, values] : figures) fmt::print("{:<60}{}\n", title, spreadOf(values));
}

}  // namespace deboor::test
