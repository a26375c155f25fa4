#version 300 es
// The rat's room, by casting four rays a pixel. Lengths are metres: east, north and up from the floor's middle.
precision highp float;
uniform sampler2D walls;  // their shades: up the wall, then anticlockwise from the south-west corner
uniform sampler2D heat;
uniform vec4 eye, right, up, forward;
uniform vec4 room;       // the north-east corner, the walls' height, and 1 if the lights are on
uniform vec4 arena;      // half the side of a square one; a pool's radius and depth; the share of the walls shown
uniform vec4 heat_area;  // its north-west corner and its size
uniform vec4 sight;      // the rat's place and heading, and how far its sight is drawn
uniform vec4 cut_colour; // of the walls' tops and backs; its fourth value is how brightly their faces are lit
uniform vec4 floor_colour, sight_colour;
in vec2 at;
out vec4 colour;

const float HALF_SIGHT = radians(150.0);
const vec3 NIGHT = vec3(0.055, 0.065, 0.1);
float thickness;  // of the walls
float pixel;      // its width, a metre from the eye
vec4 heights;     // of the south, east, north and west walls; one that would hide the floor is cut down

vec3 lit(vec3 surface, float at_night) { return mix(mix(NIGHT, surface, at_night), surface, room.w); }
vec3 grey(float shade) { return mix(vec3(0.05, 0.07, 0.11), vec3(0.96, 0.98, 1.0), shade); }
float nook(float gap) { return exp(-max(gap, 0.0) / (3.0 * thickness)); }

// Keeps the nearest hit: the normal, and the distance along the ray.
void meet_box(vec3 ray, vec3 least, vec3 most, inout vec4 hit) {
  vec3 a = (least - eye.xyz) / ray, b = (most - eye.xyz) / ray;
  vec3 near = min(a, b), far = max(a, b);
  float enters = max(near.x, max(near.y, near.z));
  if (enters < min(hit.w, min(far.x, min(far.y, far.z)))) hit = vec4(-sign(ray) * step(enters, near), enters);
}

vec3 floor_at(vec2 p) {
  vec3 shade = floor_colour.rgb;
  float outside = arena.y > 0.0 ? length(p) - arena.y : arena.x > 0.0 ? max(abs(p.x), abs(p.y)) - arena.x : -1.0;
  if (outside > 0.0) shade = mix(shade, cut_colour.rgb, 0.45) * (1.0 - 0.12 * nook(4.0 * outside));
  else if (arena.y > 0.0) shade = mix(shade, vec3(0.3, 0.72, 0.76), 0.16 + 0.2 * nook(-outside));
  vec4 gaps = vec4(p.y + room.y, room.x - p.x, room.y - p.y, p.x + room.x);
  for (int i = 0; i < 4; ++i) shade *= 1.0 - 0.17 * nook(gaps[i]) * heights[i] / room.z;
  shade = lit(shade, 0.16);
  if (outside > 0.0 && arena.y > 0.0) return shade;

  vec2 in_heat = vec2(p.x - heat_area.x, heat_area.y - p.y) / heat_area.zw;
  vec4 glow = textureLod(heat, in_heat, 0.0);
  if (in_heat == clamp(in_heat, 0.0, 1.0)) shade = mix(shade, glow.rgb, glow.a);

  vec2 from_rat = p - sight.xy;
  float range = length(from_rat), share = range / max(sight.w, 1e-6);
  float inside = HALF_SIGHT - acos(clamp(dot(from_rat, vec2(cos(sight.z), sin(sight.z))) / range, -1.0, 1.0));
  if (share > 1.0 || inside < 0.0) return shade;
  float to_edge = min(inside * range, sight.w - range) / thickness;
  return mix(shade, sight_colour.rgb, share * (0.13 * share + 0.4 - 0.4 * smoothstep(0.08, 0.22, to_edge)));
}

vec3 wall_at(vec3 p, vec4 hit) {
  vec2 share = 0.5 + 0.5 * p.xy / room.xy;
  float place = hit.y > 0.5 ? share.x : hit.x < -0.5 ? 1.0 + share.y : hit.y < -0.5 ? 3.0 - share.x : 4.0 - share.y;
  float texels = pixel * hit.w * 512.0 * arena.w / room.z;
  vec3 shade = grey(textureLod(walls, vec2(arena.w * p.z / room.z, place / 4.0), log2(0.6 * texels)).r);
  // Every wall is lit alike, so that one looks darker only if it is.
  float to_corner = abs(hit.y) > 0.5 ? room.x - abs(p.x) : room.y - abs(p.y);
  shade *= (0.94 + 0.2 * p.z / room.z) * (1.0 - 0.2 * nook(to_corner)) * (1.0 - 0.12 * nook(p.z));
  return lit(min(shade, 1.0) * cut_colour.a, 0.07);
}

// The pool's far wall is solid, and its near one is drawn as glass.
vec3 behind_pool(vec3 shade, vec3 ray, float reached) {
  float a = dot(ray.xy, ray.xy), b = dot(eye.xy, ray.xy);
  float square = b * b - a * (dot(eye.xy, eye.xy) - arena.y * arena.y);
  for (float side = 1.0; side > -2.0 && square > 0.0; side -= 2.0) {
    float along = (side * sqrt(square) - b) / a;
    vec3 p = eye.xyz + along * ray;
    if (along > reached || p.z > arena.z) continue;
    vec3 wall = grey(0.5) * cut_colour.a * (0.95 + 0.3 * p.z / arena.z - 0.2 * p.x * p.x / (arena.y * arena.y));
    bool is_rim = p.z > arena.z - 0.45 * thickness;
    shade = mix(shade, lit(is_rim ? cut_colour.rgb : wall, 0.2), side > 0.0 ? 1.0 : is_rim ? 0.55 : 0.1);
  }
  return shade;
}

// Its colour is multiplied by its opacity.
vec4 seen_along(vec3 ray) {
  vec2 inner = room.xy, outer = room.xy + thickness;
  vec4 hit = vec4(0.0, 0.0, 0.0, 1e6);
  meet_box(ray, vec3(-outer, -thickness), vec3(outer, 0.0), hit);
  meet_box(ray, vec3(-outer, 0.0), vec3(outer.x, -inner.y, heights[0]), hit);
  meet_box(ray, vec3(inner.x, -outer.y, 0.0), vec3(outer, heights[1]), hit);
  meet_box(ray, vec3(-outer.x, inner.y, 0.0), vec3(outer, heights[2]), hit);
  meet_box(ray, vec3(-outer, 0.0), vec3(-inner.x, outer.y, heights[3]), hit);
  if (hit.w == 1e6) {
    vec2 ground = eye.xy - ray.xy * (eye.z + thickness) / ray.z;
    float shadow = max(0.0, 1.0 - length(max(abs(ground) - outer, 0.0)) / (1.6 * thickness));
    return vec4(0.0, 0.0, 0.0, 0.2 * shadow * shadow);
  }
  vec3 p = eye.xyz + hit.w * ray;
  bool is_within = all(lessThan(abs(p.xy), inner + 1e-4));
  vec3 shade = !is_within    ? lit(cut_colour.rgb * (hit.z > 0.5 ? 1.0 : 0.86 - 0.06 * abs(hit.x)), 0.4)
               : hit.z > 0.5 ? floor_at(p.xy)
                             : wall_at(p, hit);
  return vec4(arena.y > 0.0 ? behind_pool(shade, ray, hit.w) : shade, 1.0);
}

void main() {
  thickness = 0.028 * length(room.xy);
  pixel = abs(dFdx(at.x));
  vec4 eye_within = vec4(eye.y + room.y, room.x - eye.x, room.y - eye.y, eye.x + room.x);
  heights = mix(vec4(0.5 * thickness), vec4(room.z), smoothstep(-0.25, 0.1, eye_within / length(room.xy)));
  vec2 offset = pixel * vec2(0.125, 0.375);
  vec4 total = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    offset = vec2(-offset.y, offset.x);
    total += seen_along(forward.xyz + (at.x + offset.x) * right.xyz + (at.y + offset.y) * up.xyz);
  }
  colour = vec4(total.rgb / max(total.a, 1e-4), total.a / 4.0);
}
