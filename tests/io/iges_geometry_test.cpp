#include <cmath>

#include "io/iges_inputs.h"

namespace deboor::test::iges {
namespace {

TEST(IgesCurves, ConicsOfEveryKindReadInAnyPosition) {
    struct Conic {
        int form;
        Vec3 terms;  ///< Of x^2, y^2 and x, with -1 or 0 as the constant.
        Vec2 from, middle, to;
    };
    const double root = std::sqrt(2.0);
    const std::vector<Conic> conics{{1, {1 / 25.0, 1 / 100.0, 0}, {5, 0}, {5 / root, 10 / root}, {0, 10}},
                                    {1, {1 / 100.0, 1 / 25.0, 0}, {0, 5}, {-10, 0}, {0, -5}},
                                    {2, {1 / 4.0, -1 / 9.0, 0}, {-2 * root, 3}, {-2, 0}, {-2 * root, -3}},
                                    {3, {0, 1, -4}, {1, 2}, {0, 0}, {1, -2}}};
    for (const Conic& conic : conics) {
        for (const double turn : {0.0, kHalfTurn / 2, kHalfTurn / 4, 2.0}) {
            const Vec2 centre = turn == 2 ? Vec2(3, -7) : Vec2(0);
            const Vec2 x(std::cos(turn), std::sin(turn));
            const Vec2 y(-x.y, x.x);
            const auto placed = [&](Vec2 point) { return Vec3(centre + point.x * x + point.y * y, 4); };
            const auto form = [&](Vec2 a, Vec2 b) {
                return conic.terms.x * glm::dot(a, x) * glm::dot(b, x) +
                       conic.terms.y * glm::dot(a, y) * glm::dot(b, y);
            };
            const Vec2 linear = conic.terms.z * x - 2.0 * Vec2(form({1, 0}, centre), form({0, 1}, centre));
            const double constant =
                form(centre, centre) - conic.terms.z * glm::dot(x, centre) - (conic.form == 3 ? 0 : 1);
            IgesText file;
            file.add(fmt::format("104,{},{},{},{},{},{},4,{},{},{},{}", form({1, 0}, {1, 0}), 2 * form({1, 0}, {0, 1}),
                                 form({0, 1}, {0, 1}), linear.x, linear.y, constant, placed(conic.from).x,
                                 placed(conic.from).y, placed(conic.to).x, placed(conic.to).y),
                     {.form = conic.form});
            const Document model = modelOf(file);
            SCOPED_TRACE(fmt::format("form {}, turned by {}", conic.form, turn));
            EXPECT_TRUE(near(pointAlong(model[0], 0), placed(conic.from), 1e-9));
            EXPECT_TRUE(near(pointAlong(model[0], 0.5), placed(conic.middle), 1e-9));
            EXPECT_TRUE(near(pointAlong(model[0], 1), placed(conic.to), 1e-9));
        }
    }
}

TEST(IgesCurves, EachKindHasItsShapeAndParameters) {
    IgesText file;
    file.add("100,1,0,0,0,2,2,0");
    file.add("106,2,3,0,0,0,3,0,0,3,4,0", {.form = 12});
    file.add("112,3,1,3,1,1,3,0,1,0,0,0,0,1,0,0,0,0,1,2,1,0,0,4,4,1,0,8,12,6,1");
    file.add("126,2,1,0,0,1,0,0,0,1,2,2,1,1,1,0,0,0,4,0,0,4,4,0,0.5,1.5,0,0,1");
    const int arc = file.add("100,0,0,0,5,0,-5,0");
    file.add(fmt::format("130,{},1,0,0,0,1,0,0,0,0,0,1,0,{}", arc, kHalfTurn));
    const int line = addLine(file, {0, 0, 0}, {10, 0, 0});
    file.add(fmt::format("130,{},2,0,0,1,1,0,3,10,0,0,1,0,1", line));
    // A knot too many at each end, with a point that counts for nothing.
    file.add("126,3,1,0,0,1,0,0,0,0,1,1,1,1,1,1,1,9,9,9,0,0,0,2,0,0,9,9,9,0,1");
    const Document model = modelOf(file);
    ASSERT_EQ(model.size(), 7);
    EXPECT_TRUE(near(pointAlong(model[0], 1.0 / 3), {-2, 0, 1}, 1e-12));
    EXPECT_THAT(model[1].curve()->knots().values(), ElementsAre(0, 0, 3, 7, 7));
    EXPECT_TRUE(near(evaluate(*model[2].curve(), 2.5), {1.5, 2.25, 3.375}, 1e-12));
    EXPECT_EQ(model[3].curve()->domain(), (Interval{0.5, 1.5}));
    EXPECT_TRUE(near(pointAlong(model[4], 0.5), {0, 4, 0}, 1e-5));
    EXPECT_TRUE(near(pointAlong(model[5], 0.5), {5, 2, 0}, 1e-9));
    EXPECT_TRUE(near(pointAlong(model[6], 0.5), {1, 0, 0}, 1e-12));
}

TEST(IgesSurfaces, MatricesApplyFromChildToParentAndUnitsLast) {
    IgesText file("0.5,1,2HIN");
    const int parent = file.add("124,0,-1,0,0,1,0,0,0,0,0,1,0");
    const int child = file.add("124,1,0,0,100,0,1,0,0,0,0,1,0", {.matrix = parent});
    file.add(square(), {.matrix = child});
    EXPECT_TRUE(near(modelOf(file)[0].points()[2].position, {0, 110 * 50.8, 0}, 1e-9));
    for (const auto& [units, millimetres] : {std::pair{"1.,6,1HM", 1000.0}, {",3,2HFT", 304.8}, {"1.,,", 25.4}}) {
        IgesText other(units);
        other.add(square());
        EXPECT_DOUBLE_EQ(modelOf(other)[0].points()[3].position.x, 10 * millimetres) << units;
    }
}

TEST(IgesSurfaces, ASplineKeepsItsStatedRangeAlsoUnderAnOffset) {
    IgesText part;
    const int basis = part.add(square(0, "0.25,0.75,0,0.5"));
    EXPECT_NEAR(areaOf(part), 25, 1e-9);
    part.add(fmt::format("140,0,0,-1,2,{}", basis));
    EXPECT_NEAR(areaOf(part), 25, 1e-6);
    EXPECT_LT(gapTo(modelOf(part), {5, 2, -2}), 1e-6);

    IgesText misordered;
    misordered.add(square(0, "0,0,1,1"));
    EXPECT_NEAR(areaOf(misordered), 100, 1e-9);
}

TEST(IgesSurfaces, SweptAndPolynomialOnesHaveTheirAreas) {
    IgesText cone;
    cone.add(fmt::format("118,{},{},0,0", cone.add("100,0,0,0,3,0,3,0"), cone.add("116,0,0,4")));
    EXPECT_NEAR(areaOf(cone), 15 * kHalfTurn, 1e-6);

    IgesText wall;
    wall.add(fmt::format("122,{},2,0,5", wall.add("100,0,0,0,2,0,-2,0")));
    EXPECT_NEAR(areaOf(wall), 10 * kHalfTurn, 1e-6);

    IgesText patch;  // x = s, y = t, z = s t^2.
    std::vector<int> terms(48);
    terms[1] = terms[16 + 4] = terms[32 + 9] = 1;
    patch.add(fmt::format("114,3,1,1,1,0,2,0,3,{}", fmt::join(terms, ",")));
    EXPECT_TRUE(near(evaluate(modelOf(patch)[0].face()->surface, 1.5, 2), {1.5, 2, 6}, 1e-12));

    IgesText plate;
    const int outer = plate.add(fmt::format("108,0,0,1,0,{}", plate.add("104,4,0,1,0,0,-100,0,5,0,5,0")), {.form = 1});
    const int hole = plate.add(fmt::format("108,0,0,1,0,{}", plate.add("100,0,0,0,1,0,1,0")), {.form = -1});
    plate.add(fmt::format("402,1,1,{},{}", outer, hole), {.form = 9});
    EXPECT_NEAR(areaOf(plate), 49 * kHalfTurn, 1e-4);
}

TEST(IgesSurfaces, RulingsJoinEqualSharesOfTheirRails) {
    for (const int form : {0, 1}) {
        IgesText file;
        // Half of this rail's parameter is a quarter of its length.
        const int uneven = file.add("126,2,1,0,0,1,0,0,0,1,2,2,1,1,1,0,0,0,2,0,0,8,0,0,0,2");
        file.add(fmt::format("118,{},{},1,0", uneven, file.add("100,5,0,0,-4,0,4,0")), {.form = form});
        EXPECT_LT(gapTo(modelOf(file), {form == 0 ? 2 : 1, -2, 2.5}), 1e-6) << form;
    }
}

TEST(IgesSurfaces, AClosedRevolvedCompositeLooksOutwardEitherWay) {
    std::vector<Vec3> corners{{0, 0, 0}, {10, 0, 0}, {10, 0, 5}, {0, 0, 5}};
    for (int pass = 0; pass < 2; ++pass, std::ranges::reverse(corners)) {
        IgesText file;
        const int axis = addLine(file, {0, 0, 0}, {0, 0, 1});
        file.add(fmt::format("120,{},{},0,6.28319", axis, addPath(file, corners)));
        const ModelInspection found = inspect(modelOf(file));
        EXPECT_NEAR(found.volume.value_or(0), 500 * kHalfTurn, 1e-3);
        EXPECT_THAT(found.flippedFaces, IsEmpty());
    }
}

TEST(IgesTrims, ParametersAreThoseOfEachKindOfSurface) {
    const auto trimmedBy = [](IgesText file, int surface, Vec2 low, Vec2 high) {
        addTrimmed(file, surface, addRectangle(file, low, high), 0);
        return modelOf(file);
    };
    const auto expect = [](const Document& model, double area, const Vec3& through) {
        EXPECT_NEAR(inspect(model).area, area, 1e-5 * area);
        EXPECT_LT(gapTo(model, through), 1e-6);
    };
    const double root = std::sqrt(2.0);
    IgesText swept;
    const int profile = addLine(swept, {2, 0, 0}, {2, 0, 8});
    IgesText extruded = swept;
    const int wall = extruded.add(fmt::format("122,{},2,6,0", profile));
    expect(trimmedBy(extruded, wall, {0.5, 0}, {1, 0.5}), 12, {2, 1, 7});
    const int tube =
        swept.add(fmt::format("120,{},{},0,{}", addLine(swept, {0, 0, 0}, {0, 0, 1}), profile, 2 * kHalfTurn));
    expect(trimmedBy(swept, tube, {0.5, 0}, {1, kHalfTurn / 2}), 4 * kHalfTurn, {root, root, 6});
    // Across the seam.
    expect(trimmedBy(swept, tube, {0, 5}, {0.5, 7}), 16, {2, 0, 1});

    const auto analytic = [&](std::string_view parameters, Vec2 low, Vec2 high) {
        IgesText file;
        for (const char* entity : {"116,0,0,0", "123,0,0,1", "123,1,0,0"}) file.add(entity);
        const int surface = file.add(std::string(parameters), {.form = 1});
        return trimmedBy(file, surface, low, high);
    };
    expect(analytic("190,1,3,5", {1, 1}, {3, 4}), 6, {2, 3.5, 0});
    expect(analytic("192,1,3,2,5", {0, 0}, {90, 3}), 3 * kHalfTurn, {root, root, 3});
    expect(analytic("194,1,3,1,45,5", {0, 0}, {180, 1}), 1.5 * root * kHalfTurn, {0, 2, 1});
    expect(analytic("196,1,2,3,5", {0, 0}, {90, 30}), kHalfTurn, {root, root, 0});
    expect(analytic("198,1,3,5,1,5", {0, 0}, {180, 90}), 2.5 * kHalfTurn * kHalfTurn, {0, -5, 1});
}

TEST(IgesTrims, CurvesInSpaceAloneCrossASeam) {
    IgesText file;
    const int axis = addLine(file, {0, 0, 0}, {0, 0, 1});
    const int tube = file.add(fmt::format("120,{},{},0,{}", axis, addLine(file, {2, 0, 0}, {2, 0, 8}), 2 * kHalfTurn));
    // Arcs always run anticlockwise, so the second runs against the loop.
    const int loop = addList(file, "102",
                             {file.add("100,1,0,0,0,-2,0,2"), addLine(file, {0, 2, 1}, {0, 2, 4}),
                              file.add("100,4,0,0,0,-2,0,2"), addLine(file, {0, -2, 4}, {0, -2, 1})});
    addTrimmed(file, tube, 0, loop);
    EXPECT_NEAR(areaOf(file), 6 * kHalfTurn, 1e-5);
    EXPECT_LT(gapTo(modelOf(file), {2, 0, 2}), 1e-6);
}

TEST(IgesTrims, ATorusKeepsTheSideThatItsSeamsLieOn) {
    constexpr double kMajor = 7;
    constexpr double kMinor = 3;
    constexpr double kHalfWidth = 0.4;
    constexpr Interval kWindow{2, 4};
    IgesText file;
    const auto arc = [&](double height, double radius, double from, double to, int matrix) {
        return file.add(fmt::format("100,{},0,0,{},{},{},{}", height, radius * std::cos(from), radius * std::sin(from),
                                    radius * std::cos(to), radius * std::sin(to)),
                        {.matrix = matrix});
    };
    const auto roundTube = [&](double angle, double from, double to) {
        const int upright =
            file.add(fmt::format("124,{0},0,{1},{2},{1},0,{3},{4},0,1,0,0", std::cos(angle), std::sin(angle),
                                 kMajor * std::cos(angle), -std::cos(angle), kMajor * std::sin(angle)));
        return arc(0, kMinor, from, to, upright);
    };
    const auto roundAxis = [&](double angle, double from, double to) {
        return arc(kMinor * std::sin(angle), kMajor + kMinor * std::cos(angle), from, to, 0);
    };
    const int torus =
        file.add(fmt::format("120,{},{},0,{}", addLine(file, {0, 0, 0}, {0, 0, 1}), roundTube(0, 0, 0), 2 * kHalfTurn));
    // The seam leads to the window, and after a whole round of that it leads back, so the loop encloses only the
    // window.
    addTrimmed(file, torus, 0,
               addList(file, "102",
                       {roundTube(0, kWindow.max, 0), roundAxis(0, 0, 0), roundTube(0, 0, kWindow.min),
                        roundAxis(kWindow.min, 0, kHalfWidth), roundTube(kHalfWidth, kWindow.min, kWindow.max),
                        roundAxis(kWindow.max, -kHalfWidth, kHalfWidth),
                        roundTube(-kHalfWidth, kWindow.min, kWindow.max), roundAxis(kWindow.min, -kHalfWidth, 0),
                        roundTube(0, 0, kWindow.min), roundAxis(0, 0, 0), roundTube(0, kWindow.max, 0)}));
    const double window = 2 * kHalfWidth * kMinor *
                          (kMajor * kWindow.length() + kMinor * (std::sin(kWindow.max) - std::sin(kWindow.min)));
    EXPECT_NEAR(areaOf(file), 4 * kHalfTurn * kHalfTurn * kMajor * kMinor - window, 1e-3);
}

TEST(IgesTrims, HolesAreCutFromAMovedSurfaceInBothForms) {
    IgesText file;
    const int sheet = file.add(square(), {.matrix = file.add("124,1,0,0,0,0,1,0,0,0,0,1,7")});
    IgesText bounded = file;
    const int hole = file.add(fmt::format("142,0,{},0,{},2", sheet, file.add("100,7,5,5,7,5,7,5")));
    file.add(fmt::format("144,{},0,1,0,{}", sheet, hole));
    EXPECT_NEAR(areaOf(file), 100 - 4 * kHalfTurn, 1e-4);

    const int inner = bounded.add(fmt::format("141,0,1,{},1,{},2,0", sheet, bounded.add("100,7,5,5,7,5,7,5")));
    const int outer = bounded.add(fmt::format("141,0,1,{},1,{},1,0", sheet, bounded.add("100,7,5,5,9,5,9,5")));
    addList(bounded, fmt::format("143,0,{}", sheet), {inner, outer});
    EXPECT_NEAR(areaOf(bounded), 12 * kHalfTurn, 1e-4);
}

TEST(IgesSolids, ACylinderWithAVoidIsClosedAlsoInAMirror) {
    for (const int mirror : {1, -1}) {
        IgesText file;
        const int up = file.add("123,0,0,1");
        const auto point = [&](int z) { return file.add(fmt::format("116,0,0,{}", z)); };
        const int vertices = file.add("502,2,3,0,0,3,0,5", {.form = 1});
        const int edges = file.add(fmt::format("504,2,{1},{0},1,{0},1,{2},{0},2,{0},2", vertices,
                                               file.add("100,0,0,0,3,0,3,0"), file.add("100,5,0,0,3,0,3,0")),
                                   {.form = 1});
        const auto loop = [&](int edge, int agrees) {
            return file.add(fmt::format("508,1,0,{},{},{},0", edges, edge, agrees));
        };
        const auto cap = [&](int z, int edge) {
            return file.add(
                fmt::format("510,{},1,1,{}", file.add(fmt::format("190,{},{}", point(z), up)), loop(edge, 1)));
        };
        const int wall = file.add(fmt::format("510,{},2,0,{},{}", file.add(fmt::format("192,{},{},3", point(0), up)),
                                              loop(1, 1), loop(2, 0)));
        const int shell = file.add(fmt::format("514,3,{},0,{},1,{},1", cap(0, 1), cap(5, 2), wall), {.form = 1});
        const int ball = file.add(fmt::format(
            "514,1,{},1", file.add(fmt::format("510,{},0,0", file.add(fmt::format("196,{},1", point(2)))))));
        const int matrix = file.add(fmt::format("124,{},0,0,0,0,1,0,0,0,0,1,0", mirror));
        file.add(fmt::format("186,{},1,1,{},0", shell, ball), {.matrix = matrix, .label = "pot"});
        const Document model = modelOf(file);
        const ModelInspection found = inspect(model);
        EXPECT_NEAR(found.volume.value_or(0), (45 - 4.0 / 3) * kHalfTurn, 1e-3);
        EXPECT_THAT(found.flippedFaces, IsEmpty());
        EXPECT_EQ(model[3].attributes.part, "pot");
    }
}

}  // namespace
}  // namespace deboor::test::iges
