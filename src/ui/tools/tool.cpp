#include "ui/tools/tool.h"

namespace deboor {

std::vector<std::unique_ptr<Tool>> makeTools() {
    std::vector<std::unique_ptr<Tool>> tools;
    tools.push_back(makeConstructionTool());
    tools.push_back(makePointTool());
    tools.push_back(makeCameraTool());
    return tools;
}

}  // namespace deboor
