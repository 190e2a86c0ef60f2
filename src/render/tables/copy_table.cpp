#include "render/tables/copy_table.h"

#include "render/tables/object_table.h"

namespace deboor {

std::size_t CopyTable::sync(const Scene& scene, std::span<const int> copies, const Vec3& origin) {
    copies_.clear();
    transforms_.clear();
    for (const int copy : copies) {
        if (scene.copies()[copy].visible) copies_.push_back(copy);
    }
    const auto keepsSides = [&](int copy) { return !scene.copies()[copy].transform.mirrors(); };
    firstMirrored_ =
        static_cast<std::uint32_t>(std::stable_partition(copies_.begin(), copies_.end(), keepsSides) - copies_.begin());
    if (!copies_.empty()) anchor_ = scene.copies()[copies_[0]].transform(origin);

    std::vector<Row> rows;
    for (const int index : copies_) {
        const Copy& copy = scene.copies()[index];
        const glm::dmat3& linear = transforms_.emplace_back(copy.transform).linear;
        const Vec3 shift = copy.transform(origin) - anchor_;
        Row row{{}, copy.colour ? legibleColour(*copy.colour) : glm::vec3(-1), static_cast<float>(copy.placement)};
        for (int i = 0; i < 3; ++i) row.matrix[i] = Vec4(linear[0][i], linear[1][i], linear[2][i], shift[i]);
        rows.push_back(row);
    }
    if (rows == rows_) return 0;
    rows_ = std::move(rows);
    return buffer_.upload(rows_);
}

void CopyTable::bind() const {
    bindBufferTexture(TextureUnit::Copies, texture_, GL_RGBA32F, buffer_);
}

int CopyTable::rowOf(int copy) const {
    const auto found = std::find(copies_.begin(), copies_.end(), copy);
    return found == copies_.end() ? -1 : static_cast<int>(found - copies_.begin());
}

std::array<IndexRange, 2> CopyTable::rowsOfPlacements(glm::ivec2 placements) const {
    const auto within = [&](std::uint32_t first, std::uint32_t end) {
        const auto rowFrom = [&](int placement) {
            const auto isBefore = [&](const Row& row) { return row.placement < static_cast<float>(placement); };
            return static_cast<std::uint32_t>(
                std::partition_point(rows_.begin() + first, rows_.begin() + end, isBefore) - rows_.begin());
        };
        return IndexRange{rowFrom(placements.x), rowFrom(placements.y) - rowFrom(placements.x)};
    };
    return {within(0, firstMirrored_), within(firstMirrored_, all().end())};
}

Box CopyTable::boundsOf(const Box& inPart) const {
    Box box;
    for (const Transform& transform : transforms_) box.add(placed(inPart, transform));
    return box;
}

}  // namespace deboor
