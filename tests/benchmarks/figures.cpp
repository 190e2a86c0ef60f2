#include "benchmarks/figures.h"

#include <fmt/format.h>

#include <fstream>

namespace deboor::test {

void printFigures(const std::vector<Figure>& figures) {
    fmt::print("\n");
    for (const auto& [ratio, runs] : figures) {
        if (runs.empty()) {
            fmt::print("{:<72}   FAILED\n", ratio.title);
            continue;
        }
        const std::string target = ratio.target.max < kInfinity ? fmt::format("at most {}", ratio.target.max)
                                   : ratio.target.min > 0       ? fmt::format("at least {}", ratio.target.min)
                                                                : "";
        fmt::print("{:<72}{}  {}{}{}\n", ratio.title, spreadOf(runs), target,
                   ratio.target.contains(medianOf(runs)) ? "" : "  MISSED",
                   ratio.note.empty() ? "" : "  [" + ratio.note + "]");
    }
}

void writeChart(const std::vector<Figure>& figures, const std::string& path) {
    constexpr int kLeft = 290;
    constexpr int kPitch = 46;
    std::vector<Figure> bars;
    double longest = 1;
    for (const Figure& figure : figures) {
        if (figure.ratio.target.min < 10) continue;
        bars.push_back(figure);
        longest = std::max({longest, medianOf(figure.runs), figure.ratio.target.min});
    }
    std::ofstream out(path);
    out << fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="780" height="{}" font-family="sans-serif" font-size="14">)"
        R"(<rect width="100%" height="100%" fill="white"/>)"
        R"(<text x="{}" y="24" font-weight="bold">Times as fast as the peer; the mark is the target</text>)"
        "\n",
        48 + kPitch * bars.size(), kLeft);
    int y = 40;
    for (const auto& [ratio, runs] : bars) {
        const double value = medianOf(runs);
        const auto xOf = [&](double figure) { return kLeft + 420 * figure / longest; };
        out << fmt::format(
            R"(<text x="{0}" y="{1}" text-anchor="end">{2}</text>)"
            R"(<rect x="{3}" y="{4}" width="{5:.0f}" height="22" fill="#3d9c7a"/>)"
            R"(<rect x="{6:.0f}" y="{7}" width="2" height="28"/><text x="{8:.0f}" y="{1}">{9:.0f}</text>)"
            "\n",
            kLeft - 10, y + 16, ratio.title, kLeft, y, xOf(value) - kLeft, xOf(ratio.target.min), y - 3,
            xOf(std::max(value, ratio.target.min)) + 8, value);
        if (!ratio.note.empty())
            out << fmt::format(R"(<text x="{}" y="{}" font-size="11" fill="#555">{}</text>)"
                               "\n",
                               kLeft, y + 37, ratio.note);
        y += kPitch;
    }
    out << "</svg>\n";
}

}  // namespace deboor::test
