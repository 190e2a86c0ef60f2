#pragma once

#include "model/document.h"
#include "tessellate/mesh.h"

namespace deboor::test {

/// What a program that welds equal positions would find in a mesh.
struct MeshFacts {
    double area = 0;
    double volume = 0;
    Box box;
    int openEdges = 0;        ///< Used once more in one direction than in the other.
    int crowdedEdges = 0;     ///< Used by more than two triangles.
    int flat = 0;             ///< Triangles with two equal corners.
    double backwardArea = 0;  ///< Of the triangles that look against all their vertices' normals.
};

MeshFacts factsOf(const Mesh& mesh);

/// The largest distance from a triangle to its surface, over a lattice of `steps` to a side on every triangle.
double worstDistance(const Mesh& mesh, const Document& document, int steps = 4);

/// The other way round: the largest distance from a point of the surface, of several in every span, to the mesh.
double farthestFromMesh(const Surface& surface, const Mesh& mesh);

}  // namespace deboor::test
