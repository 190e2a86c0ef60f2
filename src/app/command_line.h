#pragma once

#include <span>

#include "app/subcommand.h"

namespace deboor {

/// What a command line asks for.
struct Request {
    std::optional<std::string> text;         ///< The help or the version, to print in place of any work.
    const Subcommand* subcommand = nullptr;  ///< Null asks for the editor.
    Invocation invocation;
    std::vector<std::string> files;  ///< For the editor.
};

/// Throws UsageError.
Request parseCommandLine(int argc, const char* const* argv, std::span<const Subcommand> subcommands);

}  // namespace deboor
