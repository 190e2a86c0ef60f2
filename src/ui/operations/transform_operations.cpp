#include "ui/operations/fields.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

/// At first the middle of what is to be transformed.
Field pivotField(const App& app) {
    const Object& object = *app.editor.current();
    Box box;
    for (const int index : app.editor.selection().points) box.add(object.points()[index].position);
    if (box.empty()) box = boundsOf(object.points());
    Vec3 centre = box.centre();
    for (int i = 0; i < 3; ++i) {
        // A coordinate that all the points share stays exact, so that they stay in their plane.
        if (box.max[i] > box.min[i]) centre[i] = roundedWithin(centre[i], 1e-6 * box.diagonal());
    }
    return vectorField("About", centre, "The point that stays where it is");
}

Field targetField(const App& app) {
    std::vector<Field::Option> options{{"The whole object", "select-points none\n"}, {"A copy of it", "duplicate\n"}};
    if (app.editor.selection().points.empty()) {
        options[0].words.clear();
    } else {
        options.insert(options.begin(), {"The selected points", ""});
    }
    return optionField("Apply to", std::move(options));
}

Fields moveFields(App& app, Direction /*direction*/) {
    return {targetField(app), vectorField("By", Vec3(0))};
}

Fields rotateFields(App& app, Direction /*direction*/) {
    return {targetField(app), axisField("Axis", 2), sliderField("Degrees", 90, {-180, 180}), pivotField(app)};
}

Fields scaleFields(App& app, Direction /*direction*/) {
    return {targetField(app), scalarField("Factor", 2), pivotField(app)};
}

Fields stretchFields(App& app, Direction /*direction*/) {
    return {targetField(app), vectorField("Factors", Vec3(1)), pivotField(app)};
}

Fields mirrorFields(App& app, Direction /*direction*/) {
    return {targetField(app), axisField("Across", 1, "The coordinate that is turned round"),
            vectorField("About", Vec3(0), "A point of the mirror")};
}

}  // namespace

std::vector<Operation> transformOperations() {
    const char* menu = "Transform";
    const Subject any = Subject::AnyObject;
    return {
        {menu, "Move", "{Apply to}move {By}", any, "Moves the selected points, or the object, by an exact x, y and z.",
         moveFields},
        {menu, "Rotate", "{Apply to}rotate {Axis} {Degrees} about {About}", any,
         "Turns the selected points, or the object, anticlockwise about an axis.", rotateFields},
        {menu, "Scale", "{Apply to}scale {Factor} about {About}", any,
         "Resizes the selected points, or the object, and keeps their proportions.", scaleFields},
        {menu, "Stretch", "{Apply to}scale {Factors} about {About}", any,
         "Scales x, y and z each by its own factor. A factor of 0 flattens points into a plane.", stretchFields},
        {menu, "Mirror", "{Apply to}mirror {Across} about {About}", any,
         "Reflects in a plane. Mirror a copy to make the other half of a hull.", mirrorFields},
    };
}

}  // namespace deboor
