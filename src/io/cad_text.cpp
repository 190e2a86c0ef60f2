#include "io/cad_text.h"

#include "io/encoding.h"
#include "io/text.h"
#include "spline/error.h"

namespace deboor {
namespace {

constexpr std::size_t kIgesColumns = 80;
constexpr std::size_t kIgesDataColumns = 64;
constexpr std::size_t kIgesSectionColumn = 72;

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

std::string withEmptyNames(std::string_view text) {
    std::string mended;
    for (std::size_t at = text.find("($,"); at != std::string::npos; at = text.find("($,")) {
        const std::size_t before = text.substr(0, at).find_last_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_ ");
        const bool named = before != std::string::npos && text[before] == '=' && text[at - 1] != '=' &&
                           !text.substr(0, at).ends_with("UNIT");
        mended.append(text.substr(0, at)).append(named ? "(''," : "($,");
        text.remove_prefix(at + 3);
    }
    return mended.append(text);
}

}  // namespace deboor
