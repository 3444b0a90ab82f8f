// Draws a random value of a generated type.
import { asAsked } from "./expected.ts";
import { featuresOf } from "./features.ts";
import { KINDS } from "./kinds.ts";

/**
 * In an initialiser, a member that a post may fail to set has its own initialiser, so that there is one answer to what
 * it held before. A list there has rows, or rows that wrongly came back would not show.
 */
export function valueOf(root, random, { isInitialiser = false } = {}) {
  let recursions = 0;
  const draw = {
    random,

    value(type, siblings?) {
      const own = featuresOf(type).find((feature) => feature.value);
      if (own) return own.value(type, siblings, draw);
      if (type.optional && !type.required && random.chance(0.35)) return type.optional === "null" ? null : undefined;
      return KINDS[type.kind].value(type, draw);
    },

    members(object) {
      const value = {};
      for (const member of object.members) {
        const keepsOwn = isInitialiser && (member.never || member.listed || member.isRecursion);
        value[member.key] = keepsOwn ? member.initial : draw.value(member, asAsked(object, value).siblings);
      }
      return value;
    },

    rows(type, make) {
      if (isInitialiser) return random.times(1, 2, make);
      if (type.levels) return recursions++ < type.levels ? [make()] : [];
      if (type.isRecursion) return recursions++ < 3 ? random.times(0, 2, make) : [];
      return type.rows ? random.times(type.rows, type.rows, make) : random.times(0, 3, make);
    },
  };
  return draw.value(root);
}
