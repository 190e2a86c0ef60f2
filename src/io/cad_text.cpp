#include "io/cad_text.h"

#include "io/encoding.h"
#include "io/text.h"
#include "spline/error.h"

namespace deboor {
namespace {

constexpr std::size_t kIgesColumns = 80;
constexpr std::size_t kIgesDataColumns = 64;
constexpr std::size_t kIgesSectionColumn = 72;

/// Whether the text ends by opening an entity whose first parameter is a name.
bool expectsStepName(std::string_view text) {
    if (!text.ends_with('(') || text.ends_with("=(") || text.ends_with("UNIT(")) return false;
    text.remove_suffix(1);
    const std::size_t before = text.find_last_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_ ");
    return before != std::string::npos && text[before] == '=';
}

/// Moves the string that `text` starts with. Open CASCADE ends it at the first apostrophe before a comma or a bracket,
/// even at a doubled one, so those are written by their code.
void moveStepString(std::string_view& text, std::string& mended) {
    const auto delimiterFollows = [&](std::size_t at) {
        const std::size_t next = text.find_first_not_of(" \t\n", at);
        return next != std::string::npos && (text[next] == ',' || text[next] == ')');
    };
    std::size_t at = 1;
    mended += '\'';
    for (bool ended = false; at < text.size() && !ended; ++at) {
        if (text.substr(at).starts_with("''")) {
            ++at;
            mended += delimiterFollows(at + 1) ? "\\X\\27" : "''";
        } else {
            mended += text[at];
            ended = text[at] == '\'' && delimiterFollows(at + 1);
        }
    }
    text.remove_prefix(at);
}

}  // namespace

std::string tidiedIges(std::string_view text) {
    std::string tidied;
    bool ended = false;
    for (const std::string_view given : splitLines(text)) {
        std::string line(given.substr(0, given.find_last_not_of(" \t") + 1));
        if (line.empty()) continue;
        if (line.size() > kIgesColumns && !isAscii(line)) {
            line = oneBytePerCharacter(line);
            // A no-break space, unless the byte continues a character, is a blank that came through a web page.
            for (std::size_t i = 0; i < line.size(); ++i) {
                if (line[i] == '\xA0' && (i == 0 || (line[i - 1] & 0x80) == 0)) line[i] = ' ';
            }
        }
        const char section = line.size() > kIgesSectionColumn ? line[kIgesSectionColumn] : ' ';
        // pyGeo writes a delimiter in column 65, after numbers padded with blanks.
        if (section == 'P' && (line[kIgesDataColumns] == ',' || line[kIgesDataColumns] == ';')) {
            const std::size_t blank = line.find(' ');
            if (blank < kIgesDataColumns) line.erase(blank, 1).insert(kIgesDataColumns, " ");
        }
        ended = ended || section == 'T' || (line.size() > 2 * kIgesColumns && line[line.size() - 8] == 'T');
        tidied.append(line) += '\n';
    }
    if (!ended) fail("the IGES file is cut short: its last section (T in column 73) is missing");
    return tidied;
}

std::string tidiedStep(std::string_view text) {
    std::string mended;
    while (true) {
        const std::size_t at = text.find_first_of("'$/");
        mended.append(text.substr(0, at));
        if (at == std::string::npos) return mended;
        text.remove_prefix(at);
        if (text.front() == '\'') {
            moveStepString(text, mended);
            continue;
        }
        const std::size_t length = text.starts_with("/*") ? std::min(text.find("*/"), text.size()) : 1;
        mended.append(text.starts_with("$,") && expectsStepName(mended) ? "''" : text.substr(0, length));
        text.remove_prefix(length);
    }
}

}  // namespace deboor
