#pragma once

#include <string_view>

#include "io/files.h"
#include "io/io.h"

// The formats behind the tables in io.cpp, one source file each. Readers take decoded text (see encoding.h), and
// their messages leave the file's name to the caller.
namespace deboor {

bool looksLikeNative(std::string_view text);
Loaded readNative(std::string_view text);
Warnings writeNative(const Document& document, const ByteSink& sink);

bool looksLikeGeomdl(std::string_view text);
Loaded readGeomdl(std::string_view text);
Warnings writeGeomdl(const Document& document, const ByteSink& sink);

bool looksLikeBpt(std::string_view text);
Loaded readBpt(std::string_view text);
Warnings writeBpt(const Document& document, const ByteSink& sink);

bool looksLikeNewell(std::string_view text);
Loaded readNewell(std::string_view text);

Warnings writeMeshObj(const Mesh& mesh, const Document& document, const ByteSink& sink);
Warnings writeMeshStl(const Mesh& mesh, const Document& document, const ByteSink& sink);

}  // namespace deboor
