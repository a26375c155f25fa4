#version 300 es
// A rat or its ghost, by marching four rays a pixel through a field of distances to its skin. In the rat's own
// frame, x points ahead and z up, and it is 1 long from its rump to its nose.
precision highp float;
uniform vec4 eye, right, up, forward;
uniform vec4 pose;  // its place, its heading and its length
uniform vec4 gait;  // the phase of its stride, and 1 for the ghost
uniform vec4 fur;
in vec2 at;
out vec4 colour;

const vec3 LIGHT = normalize(vec3(-0.35, -0.45, 0.82));

float egg(vec3 p, vec3 radii) {
  float k = length(p / radii);
  return k * (k - 1.0) / length(p / (radii * radii));
}

float blended(float a, float b, float width) {
  float overlap = max(width - abs(a - b), 0.0) / width;
  return min(a, b) - 0.25 * width * overlap * overlap;
}

// The distances to its fur, to its bare skin, and to its eyes and nose.
vec3 parts(vec3 p) {
  vec3 mirrored = vec3(p.x, abs(p.y), p.z);
  float body = blended(egg(p - vec3(-0.22, 0.0, 0.19), vec3(0.28, 0.21, 0.19)),
                       egg(p - vec3(0.04, 0.0, 0.17), vec3(0.25, 0.15, 0.14)), 0.08);
  float snout = clamp((p.x - 0.25) / 0.24, 0.0, 1.0);
  float head = length(p - vec3(0.25 + 0.24 * snout, 0.0, 0.2 - 0.07 * snout)) - 0.115 + 0.085 * snout;
  float ears = egg(mirrored - vec3(0.2, 0.125, 0.32), vec3(0.04, 0.08, 0.085));
  float swing = 0.06 * sin(gait.x) * sign(p.y);
  float feet = min(egg(mirrored - vec3(0.15 + swing, 0.14, 0.025), vec3(0.07, 0.035, 0.03)),
                   egg(mirrored - vec3(-0.17 - swing, 0.2, 0.025), vec3(0.09, 0.04, 0.03)));
  float back = clamp((-0.45 - p.x) / 0.6, 0.0, 1.0);
  vec3 spine = vec3(-0.45 - 0.6 * back, 0.13 * back * sin(4.5 * back - 0.5 * gait.x), 0.03 + 0.1 * (1.0 - back) * (1.0 - back));
  float tail = 0.75 * (length(p - spine) - 0.036 + 0.022 * back);
  float beads = min(length(mirrored - vec3(0.35, 0.06, 0.22)) - 0.024, length(p - vec3(0.51, 0.0, 0.13)) - 0.024);
  return vec3(blended(body, 0.9 * head, 0.07), min(ears, min(feet, tail)), beads);
}

float gap(vec3 p) {
  vec3 each = parts(p);
  return min(blended(each.x, each.y, 0.03), each.z);
}

vec3 own(vec3 v) {
  float c = cos(pose.z), s = sin(pose.z);
  return vec3(c * v.x + s * v.y, c * v.y - s * v.x, v.z);
}

vec4 skin_at(vec3 p, vec3 ray) {
  vec3 normal = vec3(0.0);
  for (int i = 0; i < 4; ++i) {
    vec3 corner = vec3((i + 3) >> 1 & 1, i >> 1 & 1, i & 1) - 0.5;  // of a tetrahedron
    normal += corner * gap(p + 0.01 * corner);
  }
  normal = normalize(normal);
  vec3 each = parts(p), light = own(LIGHT);
  float rim = 1.0 - abs(dot(normal, ray)), day = 0.5 + 0.5 * dot(normal, light);
  if (each.z < min(each.x, each.y)) return vec4(0.07, 0.07, 0.12, 1.0 - 0.3 * gait.y);
  vec3 shade = mix(fur.rgb, vec3(1.0), 0.45 * (1.0 - gait.y) * smoothstep(0.0, 0.02, each.x - each.y));
  shade = shade * (0.55 + 0.55 * day) + 0.2 * pow(max(dot(normal, normalize(light - ray)), 0.0), 14.0);
  if (gait.y == 0.0) return vec4(shade, 1.0);
  return vec4(mix(mix(fur.rgb, vec3(1.0), 0.7 * day), fur.rgb, smoothstep(0.1, 0.6, rim)), 0.62 + 0.38 * rim);
}

vec4 seen_along(vec3 ray) {
  vec3 from = own(eye.xyz - vec3(pose.xy, 0.0)) / pose.w;
  // The rat lies between the floor and a height of 0.42.
  float along = (0.42 - from.z) / ray.z, to_floor = -from.z / ray.z;
  for (int i = 0; i < 28 && along < to_floor; ++i) {
    float free = gap(from + along * ray);
    if (free < 0.004) return skin_at(from + along * ray, ray);
    along += free;
  }
  vec3 ground = from + to_floor * ray + 0.12 * own(LIGHT);
  return vec4(0.0, 0.0, 0.05, 0.3 * (1.0 - gait.y) * smoothstep(-0.1, 0.06, -gap(ground)));
}

void main() {
  vec2 offset = abs(dFdx(at.x)) * vec2(0.125, 0.375);
  vec4 total = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    offset = vec2(-offset.y, offset.x);
    vec4 seen = seen_along(own(normalize(forward.xyz + (at.x + offset.x) * right.xyz + (at.y + offset.y) * up.xyz)));
    total += vec4(seen.a * seen.rgb, seen.a);
  }
  colour = vec4(total.rgb / max(total.a, 1e-4), total.a / 4.0);
}
