// occt_files_peer FILE TOLERANCE [RUNS]
// Prints the milliseconds that plain Open CASCADE takes to read the file and mesh it on all cores. It reads no names or
// colours, which would take it longer. With RUNS, it prints the triangles, and the milliseconds of each meshing alone.
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <TopExp_Explorer.hxx>
#include <iostream>

#include "base/stopwatch.h"
#include "benchmarks/occt_reading.h"

int main(int argc, char** argv) {
    constexpr double kDefaultAngle = 0.5235987755982988;  // 30 degrees, as deboor has it.
    if (argc != 3 && argc != 4) return 2;
    try {
        TopoDS_Shape shape;
        const double readMilliseconds = deboor::millisecondsOf([&] { shape = deboor::test::readWithOcct(argv[1]); });
        const auto mesh = [&] {
            const BRepMesh_IncrementalMesh mesher(shape, std::stod(argv[2]), false, kDefaultAngle, true);
        };
        std::string times;
        for (int run = 0; run < (argc == 4 ? std::stoi(argv[3]) : 1); ++run) {
            BRepTools::Clean(shape);
            times += " " + std::to_string(deboor::millisecondsOf(mesh) + (argc == 4 ? 0 : readMilliseconds));
        }
        const double triangles = deboor::test::occtTriangleCount(shape);
        if (triangles == 0) return 1;
        std::cout << (argc == 4 ? std::to_string(triangles) : "") << times << std::endl;
        std::_Exit(0);
    } catch (...) {
        return 1;
    }
}
