#include "io/json_reader.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/text.h"
#include "spline/error.h"
#include "spline/limits.h"

namespace deboor {
namespace {

using Json = nlohmann::json;

std::string placeInText(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return fmt::format("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                       before.size() - (before.rfind('\n') + 1) + 1);
}

/// Checks the nesting before a tree is built. Python writes NaN and Infinity, which JSON lacks: they are put in
/// quotes, so that only the object that holds one is refused. Empty if the text needs no such change.
std::optional<std::string> screenJson(std::string_view text) {
    std::string changed;
    std::size_t copied = 0;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '"') {
            for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
        } else if (c == '[' || c == '{') {
            if (++depth > kMaxNesting) fail("{}: nested more than {} deep", placeInText(text, i), kMaxNesting);
        } else if (c == ']' || c == '}') {
            --depth;
        } else if (c == 'N' || c == 'I' || c == '-') {
            for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
                if (!text.substr(i).starts_with(word)) continue;
                changed.append(text.substr(copied, i - copied)).append(excerpt(word));
                copied = i + word.size();
                i = copied - 1;
                break;
            }
        }
    }
    if (copied == 0) return std::nullopt;
    return changed.append(text.substr(copied));
}

/// The library's message without its own prefix, and without the text last read, which may be of any length.
std::string causeOf(const Json::parse_error& error) {
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != std::string::npos) cause.remove_prefix(dash + 3);
    return singleLine(cause.substr(0, cause.find("; last read")));
}

Json parseJson(std::string_view text) {
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::size_t offset = std::min(std::max<std::size_t>(error.byte, 1) - 1, text.size());
        fail("{}: not valid JSON: {}", placeInText(text, offset), causeOf(error));
    } catch (const Json::out_of_range& error) {
        // This one has no position, but ends with the number in single quotes.
        std::string_view number = error.what();
        number.remove_prefix(number.find('\'') + 1);
        number = number.substr(0, number.find('\''));
        fail("{}: the number {} is too large", placeInText(text, text.find(number)), excerpt(number));
    }
}

}  // namespace

JsonValue::JsonValue(std::shared_ptr<const Json> value, std::string path)
    : value_(std::move(value)), path_(std::move(path)) {}

JsonValue JsonValue::parse(std::string_view text) {
    const std::optional<std::string> changed = screenJson(text);
    return {std::make_shared<const Json>(parseJson(changed ? *changed : text)), ""};
}

void JsonValue::refuse(std::string_view cause) const {
    fail("{}: {}", path_.empty() ? "top level" : path_, cause);
}

void JsonValue::refuseKind(std::string_view expected) const {
    const std::string found = isList()              ? "a list"
                              : isObject()          ? "an object"
                              : value_->is_string() ? excerpt(text())
                              : value_->is_number() ? fmt::format("{}", number())
                              : value_->is_null()   ? "null"
                                                    : fmt::format("{}", value_->get<bool>());
    refuse(fmt::format("expected {}, but found {}", expected, found));
}

bool JsonValue::isList() const {
    return value_->is_array();
}
bool JsonValue::isObject() const {
    return value_->is_object();
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
    if (!isObject()) refuseKind("an object");
    const auto found = value_->find(key);
    if (found == value_->end() || found->is_null()) return std::nullopt;
    return JsonValue({value_, &*found}, fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key));
}

JsonValue JsonValue::member(std::string_view key) const {
    auto found = find(key);
    if (!found) refuse(fmt::format("\"{}\" is missing", key));
    return std::move(*found);
}

std::size_t JsonValue::length(std::size_t min, std::size_t max) const {
    if (!isList()) refuseKind("a list");
    const std::size_t size = value_->size();
    if (size < min || size > max) {
        const char* bound = min == max ? "" : size < min ? "at least " : "at most ";
        refuse(fmt::format("expected {}{}, but found {}", bound, counted(size < min ? min : max, "value"), size));
    }
    return size;
}

JsonValue JsonValue::item(std::size_t index) const {
    return {{value_, &value_->at(index)}, fmt::format("{}[{}]", path_, index)};
}

double JsonValue::number() const {
    if (!value_->is_number()) refuseKind("a finite number");
    return value_->get<double>();
}

int JsonValue::integer(int min, int max) const {
    if (!value_->is_number() || number() != std::floor(number()) || number() < min || number() > max) {
        refuseKind(fmt::format("a whole number from {} to {}", min, max));
    }
    return static_cast<int>(number());
}

bool JsonValue::boolean() const {
    if (value_->is_boolean()) return value_->get<bool>();
    if (!value_->is_number() || (number() != 0 && number() != 1)) refuseKind("true or false");
    return number() == 1;
}

std::string JsonValue::text() const {
    if (!value_->is_string()) refuseKind("a string");
    return value_->get<std::string>();
}

std::vector<double> JsonValue::numbers(std::size_t min, std::size_t max) const {
    std::vector<double> values(length(min, max));
    for (std::size_t i = 0; i < values.size(); ++i) {
        // Paths are built only for the value at fault.
        const Json& value = (*value_)[i];
        values[i] = value.is_number() ? value.get<double>() : item(i).number();
    }
    return values;
}

bool startsLikeJson(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string::npos && (text[first] == '{' || text[first] == '[');
}

}  // namespace deboor
