#include "io/step/writer/records.h"

#include <fmt/format.h>

#include "base/encoding.h"

namespace deboor::step_writer {
namespace {

/// Programs that read by the line have room for this much.
constexpr std::size_t kLongLine = 240;

bool isPrintable(char byte) {
    return byte >= ' ' && byte <= '~';
}

void putCodes(std::string& out, std::string_view text) {
    // A character of four bytes does not fit two. GNU libiconv would replace it and not fail.
    const bool wide = std::ranges::any_of(text, [](char byte) { return static_cast<unsigned char>(byte) >= 0xF0; });
    const std::string units = bigEndianUnits(text, wide ? 4 : 2);
    if (units.empty()) {
        out += '?';  // It is not UTF-8.
        return;
    }
    out += wide ? "\\X4\\" : "\\X2\\";
    for (const char byte : units) out += fmt::format("{:02X}", static_cast<unsigned char>(byte));
    out += "\\X0\\";
}

}  // namespace

void put(std::string& out, const char* verbatim) {
    out += verbatim;
}
void put(std::string& out, const std::string& verbatim) {
    out += verbatim;
}
void put(std::string& out, Ref ref) {
    exporting::appendInteger(out += '#', ref.number);
}
void put(std::string& out, bool value) {
    out += value ? ".T." : ".F.";
}
void put(std::string& out, int value) {
    exporting::appendInteger(out, value);
}
void put(std::string& out, float value) {
    exporting::appendReal(out, value);
}
void put(std::string& out, double value) {
    exporting::appendReal(out, value);
}

void put(std::string& out, const Vec3& value) {
    put(out += '(', value.x);
    put(out += ',', value.y);
    put(out += ',', value.z);
    out += ')';
}

void put(std::string& out, Text text) {
    out += '\'';
    for (auto at = text.text.begin(); at != text.text.end(); ++at) {
        if (!isPrintable(*at)) {
            const auto end = std::find_if(at, text.text.end(), isPrintable);
            putCodes(out, {at, end});
            at = end - 1;
        } else if (*at == '\'' && text.text.substr(at - text.text.begin()).find_first_of(",)") != std::string::npos) {
            // Open CASCADE ends a text at a doubled quote that a comma or a bracket follows.
            out += "\\X\\27";
        } else {
            out.append(*at == '\'' || *at == '\\' ? 2 : 1, *at);
        }
    }
    out += '\'';
}

Ref Records::addText(std::string_view text) {
    out_.put("#");
    out_.putNumber(++count_);
    out_.put("=");
    bool inText = false;
    for (std::size_t i = 0; text.size() > kLongLine && i < text.size(); ++i) {
        inText = inText != (text[i] == '\'');
        if (inText || text[i] != ',' || i < kLongLine / 2) continue;
        out_.put(text.substr(0, i + 1));
        out_.put("\n");
        text.remove_prefix(i + 1);
        inText = text.starts_with('\'');
        i = 0;
    }
    out_.put(text);
    out_.put(";\n");
    return {count_};
}

Ref Records::shareText(std::string text) {
    // Equal entities are mostly neighbours, so forgetting now and then costs little, and bounds the memory.
    constexpr std::size_t kMostRemembered = 1 << 20;
    if (shared_.size() == kMostRemembered) shared_.clear();
    const auto [entry, isNew] = shared_.try_emplace(std::move(text));
    if (isNew) entry->second = addText(entry->first);
    return entry->second;
}

}  // namespace deboor::step_writer
