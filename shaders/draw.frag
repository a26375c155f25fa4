#version 300 es
precision highp float;
uniform sampler2D picture;  // the font atlas, or a heat map
in vec2 at;
in vec4 tint;
out vec4 colour;

void main() { colour = tint * texture(picture, at); }
