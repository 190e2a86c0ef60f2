#pragma once

#include "benchmarks/files/programs.h"

namespace deboor::test {

/// On a square grid: as copies, or as parts that each have a size of their own.
void writeGrid(const Path& partFile, int count, bool distinct, const Path& out);

/// Many copies of a part, and files of 20 and 200 MB made from it. `self` is this program, which writes them.
void compareSizes(const std::string& self, const Path& part, int runs);

}  // namespace deboor::test
