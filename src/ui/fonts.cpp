#include "ui/fonts.h"

#include <fontconfig/fontconfig.h>

#include <cmath>
#include <utility>

#include "render/lettering.h"
#include "ui/theme.h"

namespace deboor {
namespace {

// Latin, Greek, Cyrillic, punctuation, superscripts and subscripts, arrows and the minus sign.
constexpr ImWchar kGlyphRanges[] = {0x20, 0x24F, 0x370, 0x4FF, 0x2010, 0x209F, 0x2190, 0x2193, 0x2212, 0x2212, 0};

bool isFontFile(const char* path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && std::filesystem::file_size(path, ignored) > 0;
}

void addMainFont(std::initializer_list<const char*> candidates, const ImFontConfig& config) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const auto* path = std::find_if(candidates.begin(), candidates.end(), isFontFile);
    if (path == candidates.end()) {
        atlas.AddFontDefault(&config);
    } else {
        atlas.AddFontFromFileTTF(*path, config.SizePixels, &config, kGlyphRanges);
    }
}

std::string_view fontProperty(const FcPattern* font, const char* name) {
    FcChar8* value = nullptr;
    return FcPatternGetString(font, name, 0, &value) == FcResultMatch ? reinterpret_cast<const char*>(value) : "";
}

/// Whether stb_truetype, which ImGui draws letters with, can read it: plain outlines in a TrueType or OpenType file.
bool hasPlainOutlines(const FcPattern* font) {
    const auto flag = [&](const char* name) {
        FcBool value = FcFalse;
        FcPatternGetBool(font, name, 0, &value);
        return value != FcFalse;
    };
    const std::filesystem::path file = fontProperty(font, FC_FILE);
    const bool known = file.extension() == ".ttf" || file.extension() == ".ttc" || file.extension() == ".otf";
    int index = 0;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    const bool varies = flag(FC_VARIABLE) || index > 0xFFFF;
    return known && flag(FC_OUTLINE) && !flag(FC_COLOR) && !varies && isFontFile(file.c_str());
}

}  // namespace

void requestLetters(App& app, std::string_view text) {
    constexpr std::size_t kMostLetters = 4096;  // Bounds the size of the atlas.
    while (!text.empty() && app.wantedLetters.size() < kMostLetters) {
        FcChar32 letter = static_cast<unsigned char>(text[0]);
        const int length = letter < 0x80 ? 1
                                         : FcUtf8ToUcs4(reinterpret_cast<const FcChar8*>(text.data()), &letter,
                                                        static_cast<int>(std::min<std::size_t>(text.size(), 4)));
        text.remove_prefix(std::max(length, 1));
        if (length < 2 || letter >= 0xFFFF || fontOf(Font::Regular)->FindGlyphNoFallback(static_cast<ImWchar>(letter)))
            continue;
        if (app.wantedLetters.insert(static_cast<char16_t>(letter)).second) requestFrame(app);
    }
}

Fonts::Fonts(float scale) : scale_(scale) {
    load();
}

bool Fonts::update(App& app) {
    requestNames(app);
    if (std::exchange(lettersLoaded_, app.wantedLetters.size()) == app.wantedLetters.size()) return false;
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    findFallbacks(app.wantedLetters);
    load();
    if (atlas.Build()) return true;
    atlas.Clear();
    fallbacks_.clear();
    load();
    return atlas.Build();
}

void Fonts::requestNames(App& app) {
    requestLetters(app, app.documentName);
    requestLetters(app, app.status.text);
    for (const auto& draft : app.drafts) requestLetters(app, draft.second.text);
    if (app.editor.previewing()) return;
    const std::pair version(app.documentSerial, app.editor.revision());
    if (std::exchange(scanned_, version) == version) return;
    const Document& document = app.editor.document();
    for (int i = 0; i < document.size(); ++i) requestLetters(app, document[i].attributes.name);
}

void Fonts::findFallbacks(const std::set<char16_t>& letters) {
    fallbacks_.clear();
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> config(FcInitLoadConfigAndFonts(), FcConfigDestroy);
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wish(
        FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif")), FcPatternDestroy);
    if (!config || !wish) return;
    FcConfigSubstitute(config.get(), wish.get(), FcMatchPattern);
    FcDefaultSubstitute(wish.get());
    FcResult result = FcResultMatch;
    const std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> fonts(
        FcFontSort(config.get(), wish.get(), FcFalse, nullptr, &result), FcFontSetDestroy);
    if (!fonts) return;
    std::set<char16_t> missing = letters;
    for (const FcPattern* font : std::span(fonts->fonts, fonts->nfont)) {
        FcCharSet* covered = nullptr;
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &covered) != FcResultMatch || !hasPlainOutlines(font)) continue;
        Fallback fallback{std::string(fontProperty(font, FC_FILE))};
        FcPatternGetInteger(font, FC_INDEX, 0, &fallback.index);
        std::erase_if(missing, [&](char16_t letter) {
            const bool has = FcCharSetHasChar(covered, letter) != FcFalse;
            if (has) fallback.ranges.insert(fallback.ranges.end(), 2, letter);
            return has;
        });
        if (fallback.ranges.empty()) continue;
        fallback.ranges.push_back(0);
        fallbacks_.push_back(std::move(fallback));
    }
}

void Fonts::load() const {
    constexpr float kSmallFontSize = 14;
    const auto regular = {kFontFiles[0], kFontFiles[1]};
    const auto bold = {"/usr/share/fonts/opentype/inter/Inter-SemiBold.otf",
                       "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"};
    for (const Font font : {Font::Regular, Font::Bold, Font::Small}) {
        ImFontConfig config;
        config.SizePixels = std::round(scale_ * (font == Font::Small ? kSmallFontSize : kFontSize));
        config.OversampleH = 2;
        config.RasterizerMultiply = 1.15F;
        addMainFont(font == Font::Bold ? bold : regular, config);
        config.MergeMode = true;
        for (const Fallback& fallback : fallbacks_) {
            config.FontNo = fallback.index;
            ImGui::GetIO().Fonts->AddFontFromFileTTF(fallback.file.c_str(), config.SizePixels, &config,
                                                     fallback.ranges.data());
        }
    }
}

}  // namespace deboor
