#include "app/console.h"
#include "app/options.h"

namespace deboor {
namespace {

int runConvert(const Invocation& invocation) {
    const std::filesystem::path output = outputOf(invocation, saveFormats());
    const Document document = loadModel(invocation);
    printWarnings(save(document, output));
    printResult(invocation,
                {{"output", jsonString(output.string())},
                 {"surfaces", std::to_string(document.faceCount())},
                 {"curves", std::to_string(document.curveCount())}},
                fmt::format("{}: {}", output.string(), contentsInWords(document)));
    return kExitDone;
}

}  // namespace

Subcommand convertCommand() {
    return {"convert", "Write the splines in another format", {outputOption(saveFormats())}, runConvert};
}

}  // namespace deboor
