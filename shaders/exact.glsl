// Finds the point of the spline that this pixel shows, and holds what the exact modes share.
uniform bool alongNormal;  // Take the point nearest to the triangle, and not the one on the pixel's ray.
uniform float stripes;
uniform vec2 range;        // These four are those of ColourScale, in splineUnit.
uniform vec2 unmarked;
uniform vec3 stops[5];
uniform vec3 markColour;
uniform bool lit;
uniform vec3 originShift[2];  // The mesh's origin from the splines', as the sum of two floats.

const float kPi = 3.14159265;
const int kMostSteps = 16;
const float kPoleMargin = 2e-3;  // Of a span. Nearer to a pole, curvature drowns in rounding.

vec2 principal;      // The principal curvatures, positive toward surfaceNormal.
float meshError;
mat2x3 nextNormals;  // At the next pixel in x, and in y.
mat2x3 eyeSteps;

// The step in parameters that best covers `gap`. What lies along `free` costs little: not nothing, so that steps stay
// short at silhouettes.
vec2 stepToCover(Jet jet, vec3 gap, vec3 free) {
    vec2 lengths = max(vec2(length(jet.du), length(jet.dv)), 1e-18);
    mat2x3 tangents = mat2x3(jet.du / lengths.x, jet.dv / lengths.y);
    vec2 slant = free * tangents;
    mat2 metric = transpose(tangents) * tangents - 0.995 * outerProduct(slant, slant) + mat2(1e-6);
    return inverse(metric) * ((gap - free * dot(gap, free)) * tangents) / lengths;
}

vec2 principalCurvatures(Jet jet, vec3 n) {
    float lengthU = max(length(jet.du), 1e-18);
    vec3 x = jet.du / lengthU;
    float height = max(length(cross(x, jet.dv)), 1e-18);
    float shear = dot(jet.dv, x) / lengthU;
    float l = dot(jet.duu, n);
    float m = dot(jet.duv, n);
    float xx = l / lengthU / lengthU;
    float xy = (m - shear * l) / lengthU / height;
    float yy = (dot(jet.dvv, n) - 2.0 * shear * m + shear * shear * l) / height / height;
    return 0.5 * (xx + yy) + vec2(1.0, -1.0) * length(vec2(0.5 * (xx - yy), xy));
}

void findSurface() {
    mat2x3 steps = mat2x3(dFdx(here.position), dFdy(here.position)) / splineUnit;
    eyeSteps = mat2x3(dFdx(here.eye), dFdy(here.eye));
    nextNormals = mat2x3(unitOf(here.normal + dFdx(here.normal)), unitOf(here.normal + dFdy(here.normal)));
    // The search runs in the part, and its results are then turned and scaled as the copy is.
    Copy copy = copyOf(placing.copy);
    mat3 intoModel = turnOf(copy);
    principal = here.measures.xy / scaleOf(copy);
    meshError = here.measures.z * scaleOf(copy);
    Spline spline = splineOf(here.object);
    if (spline.knots.x < 0) return;

    vec3 ray = towardEye() * normalToEye * intoModel;
    float nearEnough = max(0.25 * length(cross(steps[0], ray)), 4e-7 * sizeOf(here.position + originShift[0]) / splineUnit);
    Anchor pixel = originShift[0] == vec3(0.0) ? Anchor(vec4(here.position, 1.0), vec3(0.0))
                                               : Anchor(vec4(originShift[0], 1.0), here.position + originShift[1]);

    // Newton's method from the mesh's (u, v), which halves a step that makes matters worse.
    vec2 tried = clamp(here.parameters, 0.0, 1.0);
    vec2 best = tried;
    float leastMiss = 1e38;
    bool clearOfPoles = false;
    Jet jet;
    vec2 widths;
    vec2 move;
    vec3 gap;
    for (int i = 0; i < kMostSteps; ++i) {
        Place u = placeOf(spline, 0, tried.x, false);
        Place v = placeOf(spline, 1, tried.y, false);
        vec2 inSpan = vec2(u.t, v.t);
        vec2 inside = clamp(inSpan, kPoleMargin, 1.0 - kPoleMargin);
        if (clearOfPoles) {
            u.t = inside.x;
            v.t = inside.y;
        }
        Jet found = jetAt(spline, u, v);
        if (!clearOfPoles && inSpan != inside && isNearSingular(found, kPoleMargin)) {
            clearOfPoles = true;
            continue;
        }
        vec3 toPixel = offsetFrom(found.anchor, pixel) - found.offset;
        vec3 free = alongNormal ? directionOf(cross(found.du, found.dv)) : ray;
        float miss = length(cross(toPixel, free));
        if (miss < leastMiss || leastMiss == 1e38) {
            leastMiss = miss;
            jet = found;
            gap = toPixel;
            widths = vec2(u.width, v.width);
            best = tried + (vec2(u.t, v.t) - inSpan) * widths;
            move = stepToCover(jet, gap, free);
            if (miss < nearEnough) break;
            tried = clamp(best + clamp(move * widths, -0.25, 0.25), 0.0, 1.0);
        } else {
            tried = 0.5 * (tried + best);
        }
        if (all(lessThan(abs(tried - best), 1e-4 * widths))) break;
    }

    // The last fraction of a pixel, and the neighbours, come from the derivatives: so a crease does not blur them.
    // So does the stretch past a border that a coarse mesh shows.
    bool arrived = leastMiss < 8.0 * nearEnough;
    if (!arrived && best == clamp(best, 1e-6, 1.0 - 1e-6)) move = vec2(0.0);
    vec3 area = spline.sense * cross(jet.du, jet.dv);
    if (!(sizeOf(area) > 0.0)) return;
    mat2x3 change = spline.sense * normalChange(jet);
    vec3 n = directionOf(area);
    principal = principalCurvatures(jet, n) / scaleOf(copy);
    meshError = abs(dot(gap, n)) * scaleOf(copy);
    surfaceParameters = arrived ? best + move * widths : best;
    area += change * move * min(1.0, 0.5 * sizeOf(area) / max(sizeOf(change * move), 1e-37));
    surfaceNormal = directionOf(area);
    for (int i = 0; i < 2; ++i) {
        vec2 next = stepToCover(jet, steps[i], ray);
        parameterSteps[i] = next * widths;
        vec3 turn = change * next / sizeOf(area);
        nextNormals[i] = intoModel * normalize(surfaceNormal + (turn - n * dot(turn, n)) * sizeOf(n));
    }
    surfaceNormal = intoModel * surfaceNormal;
}

// The mirrored ray in eye space, here and at the next pixel in x and in y.
mat3 reflections() {
    mat3 rays = mat3(-towardEye(), -towardEye(), -towardEye());
    if (isPerspective()) rays = mat3(rays[0], normalize(here.eye + eyeSteps[0]), normalize(here.eye + eyeSteps[1]));
    mat3 normals = normalToEye * mat3(surfaceNormal, nextNormals[0], nextNormals[1]);
    return mat3(reflect(rays[0], normals[0]), reflect(rays[1], normals[1]), reflect(rays[2], normals[2]));
}

// Stripes of equal angle, from its sines here and at the next two pixels, averaged over the pixel.
vec3 stripeColour(vec3 sines) {
    vec3 phases = asin(clamp(sines, -1.0, 1.0)) * stripes / kPi + 0.25;
    float width = max(1.3 * length(phases.yz - phases.x), 1e-3);
    vec2 ends = phases.x + vec2(-0.5, 0.5) * width;
    vec2 lightSoFar = 0.5 * floor(ends) + min(fract(ends), 0.5);
    float light = mix((lightSoFar.y - lightSoFar.x) / width, 0.5, smoothstep(0.5, 1.0, width));
    return sqrt(mix(0.012, 0.92, clamp(light, 0.0, 1.0))) * (0.8 + 0.2 * studioLight(vec3(1.0)));
}

// As ColourScale::colourOf.
vec3 scaleColour(float value) {
    float place = 4.0 * clamp((value - range.x) / (range.y - range.x), 0.0, 1.0);
    vec3 colour = stops[0];
    for (int i = 0; i < 4; ++i) colour = mix(colour, stops[i + 1], clamp(place - float(i), 0.0, 1.0));
    if (value < unmarked.x || value > unmarked.y) colour = markColour;
    return lit ? colour * (0.4 + 0.6 * studioLight(vec3(1.0))) : colour;
}
