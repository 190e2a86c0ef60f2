#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/document.h"
#include "tessellate/mesh.h"

// Failures are Errors that name the file, the place and the cause. A failed save leaves an existing file as it was.
namespace deboor {

using Warnings = std::vector<std::string>;

struct Loaded {
    Document document;
    Warnings warnings;
};

/// Reads any supported format, recognised by its content.
Loaded load(const std::filesystem::path& path);

/// The same for a file's bytes in memory. `name` serves the messages, and its extension settles unclear content.
Loaded loadFromMemory(std::string bytes, const std::filesystem::path& name);

/// Writes the format that the extension names. The warnings say what that format could not hold.
Warnings save(const Document& document, const std::filesystem::path& path);

/// Writes triangles in the format that the extension names. `mesh` comes from tessellate(document).
Warnings saveMesh(const Mesh& mesh, const Document& document, const std::filesystem::path& path);

/// For file dialogs and messages.
struct FileFormat {
    std::string name;
    std::vector<std::string> extensions;  ///< In lower case, with the dot.
};
std::vector<FileFormat> loadFormats();
std::vector<FileFormat> saveFormats();
std::vector<FileFormat> meshFormats();
/// ".obj (Wavefront OBJ), .stl (Binary STL)".
std::string listOf(const std::vector<FileFormat>& formats);

/// The index of the format that the path's extension names, in any letter case. Throws Error, listing the choices.
std::size_t chooseFormat(const std::vector<FileFormat>& formats, const std::filesystem::path& path);

}  // namespace deboor
