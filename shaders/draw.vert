#version 300 es
// Dear ImGui's vertices, in points from the top left.
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 texture_position;
layout(location = 2) in vec4 colour;
// The same for every vertex. To find a uniform, the page would have to wait for the shader to be compiled.
layout(location = 3) in vec2 view_size;
out vec2 at;
out vec4 tint;

void main() {
  at = texture_position;
  tint = colour;
  gl_Position = vec4((2.0 * position / view_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
