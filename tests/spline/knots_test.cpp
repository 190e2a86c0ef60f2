#include <cmath>

#include "spline/basis.h"
#include "spline/de_boor.h"
#include "support/checks.h"
#include "support/shapes.h"

namespace deboor::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Knots, DomainOfAnOpenVector) {
    std::vector<double> values;
    for (int i = 0; i <= 20; ++i) values.push_back(i / 20.0);
    const KnotVector knots = KnotVector::forPoints(6, values, 14);
    EXPECT_EQ(knots.domain(), (Interval{0.3, 0.7}));
    EXPECT_FALSE(knots.isClamped());
}

TEST(Knots, ZeroHasNoSign) {
    EXPECT_FALSE(std::signbit(KnotVector(1, {-9, -9, -0.0, -0.0}).domain().max));
}

TEST(Knots, TheEndOfTheDomainLiesInTheLastSpan) {
    const KnotVector knots(2, {0, 1, 1.3, 2.1, 3.6, 4});
    EXPECT_EQ(knots.findSpan(2.1), 2);
    EXPECT_EQ(knots.findSpan(1.3, Side::Before), 2);
}

TEST(Knots, SpansAndMultiplicities) {
    const KnotVector knots(2, {0, 0, 0, .3, .5, .5, .6, 1, 1, 1});
    EXPECT_EQ(knots.findSpan(.5), 5);
    EXPECT_EQ(knots.findSpan(.5, Side::Before), 3);
    EXPECT_EQ(knots.multiplicity(.5), 2);
    EXPECT_EQ(knots.multiplicity(.4), 0);
    EXPECT_THAT(knots.breakpoints(), ElementsAre(0, .3, .5, .6, 1));
}

TEST(Knots, OutsideTheDomainIsAnErrorButNoiseIsClamped) {
    const KnotVector knots = KnotVector::clampedUniform(3, 5);
    EXPECT_THAT(errorOf([&] { knots.checkParameter(-0.00001); }), HasSubstr("domain [0, 1]"));
    EXPECT_THAT(errorOf([&] { knots.checkParameter(std::nan("")); }), HasSubstr("domain"));
    EXPECT_EQ(knots.checkParameter(1 + 1e-15), 1);
}

TEST(Knots, NegativeLargeAndTinyValuesAreKeptAsGiven) {
    for (const double scale : {1e-12, 1.0, 1e12}) {
        const std::vector<double> values{-2 * scale, -scale, 0, 1e-8 * scale, scale, 2 * scale, 3 * scale};
        const KnotVector knots(2, values);
        EXPECT_EQ(knots.values(), values);
        EXPECT_EQ(knots.findSpan(0.5e-8 * scale), 2);
        EXPECT_EQ(knots.findSpan(2e-8 * scale), 3);
    }
}

TEST(Knots, BadValuesAreNamedWithTheirIndex) {
    const auto message = [](const std::vector<double>& values) {
        return errorOf([&] { return KnotVector(1, values); });
    };
    EXPECT_THAT(message({0, 0, 0.7, 0.5, 1, 1}), HasSubstr("knot 3 is 0.5"));
    EXPECT_THAT(message({0, 0, std::nan(""), 1, 1}), HasSubstr("knot 2 is nan"));
    EXPECT_THAT(message({0, 0, .5, .5, .5, 1, 1}), AllOf(HasSubstr("knot 4 is 0.5"), HasSubstr("multiplicity 3")));
    EXPECT_THAT(message({0, 1, 1, 2}), HasSubstr("domain is empty"));
    const KnotVector knots(1, {0, 0, 1, 1});
    EXPECT_THAT(errorOf([&] { return Curve(knots, {{}, {{1, 0, 0}, -2}}); }), HasSubstr("point 1 has weight -2"));
    EXPECT_THAT(errorOf([&] {
                    return Surface(knots, knots, {{}, {}, {{0, std::nan(""), 0}}, {}});
                }),
                HasSubstr("point 1,0 has y = nan"));
}

TEST(Knots, TheRhinoFormIsCompleted) {
    EXPECT_THAT(KnotVector::forPoints(3, {0, 0, 0, 1, 1, 1}, 4).values(), ElementsAre(0, 0, 0, 0, 1, 1, 1, 1));
    const KnotVector quintic = KnotVector::forPoints(5, {0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 5, 5, 5, 5}, 10);
    EXPECT_TRUE(quintic.isClamped());
    EXPECT_EQ(quintic.domain(), (Interval{0, 5}));
    const Curve circle(KnotVector::forPoints(2, {0, 0, 1, 1, 2, 2, 3, 3, 4, 4}, 9), unitCircle().points());
    for (int i = 0; i <= 100; ++i) EXPECT_NEAR(glm::length(evaluate(circle, i / 25.0)), 1, 1e-15);
}

TEST(Basis, UniformQuadraticPieces) {
    const KnotVector knots(2, {-2, -1, 0, 1, 2, 3, 4, 5});
    for (int i = 0; i <= 30; ++i) {
        const double u = i / 10.0;
        const double expected = u < 1 ? u * u / 2 : u < 2 ? (-3 + 6 * u - 2 * u * u) / 2 : (3 - u) * (3 - u) / 2;
        EXPECT_NEAR(basisFunction(knots, 2, u), expected, 1e-14);
    }
}

TEST(Basis, PiecesAtADoubleKnot) {
    const KnotVector knots(2, {0, 0, 0, .3, .5, .5, .6, 1, 1, 1});
    for (const double u : {.3, .35, .49}) EXPECT_NEAR(basisFunction(knots, 3, u), std::pow(5 * u - 1.5, 2), 1e-14);
    for (const double u : {.5, .55, .59}) EXPECT_NEAR(basisFunction(knots, 3, u), std::pow(6 - 10 * u, 2), 1e-14);
    EXPECT_EQ(basisFunction(knots, 3, .7), 0);
}

TEST(Basis, TheLastFunctionIsOneAtTheEnd) {
    EXPECT_EQ(basisFunction(KnotVector(2, {0, 0, 0, 1, 2, 3, 4, 5, 5, 5}), 6, 5), 1);
}

}  // namespace
}  // namespace deboor::test
