// A tower's Za from its height and resonance. Tests hold this to gammasym/workbench/described.py,
// which is also where the limits come from. `read` is as `fields.readAll` makes it.

var tower = (function () {
  "use strict";

  const bareResonance = ({ height, element }) => gammasym.bare_resonance(height.value, element.value);
  const resonanceOf = (read) => read.resonance.value ?? bareResonance(read);
  const outside = (value, [low, high]) => !(value >= low && value <= high);
  const ROUGH = "Za is only a rough estimate";

  /** [Ra, Xa]. Anything wrong is marked on the field at fault. */
  function impedanceOf(read) {
    checkHeight(read, gammasymData.tower);
    if (read.height.refusal) return null;
    if (read.resonance.value) checkResonance(read, gammasymData.tower);
    checkLoss(read.loss, gammasymData.tower);
    const { freq, height, element, loss } = read;
    return gammasym.tower_impedance(freq.value, height.value, element.value, resonanceOf(read), loss.value ?? 0);
  }

  function checkHeight({ freq, height, element, resonance }, limits) {
    const diameters = height.value / element.value;
    const waves = height.value / gammasym.wavelength_at(freq.value);
    const stout = `this is only ${show.number(diameters, 2)} times the diameter`;
    const tall = `this is ${show.number(waves, 3)} wavelengths`;
    if (diameters < limits.LEAST_ARM_DIAMETERS) {
      height.refusal = `${stout}, and must be ${limits.LEAST_ARM_DIAMETERS} or more; check the units`;
    } else if (outside(waves, limits.ARM_WAVELENGTHS)) {
      const range = limits.ARM_WAVELENGTHS.join(" to ");
      height.refusal = `${tall}, and Za can be worked out only from ${range}; check it and the frequency`;
    }
    if (diameters < limits.TRUSTED_ARM_DIAMETERS) height.warnings.push(`${stout}, so ${ROUGH}`);
    if (!resonance.value && outside(waves, limits.TRUSTED_BARE_WAVELENGTHS)) {
      height.warnings.push(`${tall}, so ${ROUGH}`);
    }
  }

  function checkResonance(read, limits) {
    const { freq, height, resonance } = read;
    const bare = bareResonance(read);
    const alone = `a bare tower of this height resonates near ${show.number(bare / 1e6, 3)} MHz`;
    const waves = height.value / gammasym.wavelength_at(resonance.value);
    const [least, most] = limits.ARM_AT_RESONANCE;
    if (waves > most) resonance.refusal = `${alone}, and a load on top can only lower that; check the height`;
    if (waves < least) resonance.refusal = `${alone}, and no load on top can lower it so far; check the height`;
    if (resonance.value > limits.RESONANCE_SLACK * bare) resonance.warnings.push(`this is high: ${alone}, unless it tapers`);
    if (waves < limits.TRUSTED_ARM_AT_RESONANCE) resonance.warnings.push(`this needs a huge load on top: ${alone}`);
    if (outside(freq.value / resonance.value, limits.TRUSTED_OVER_RESONANCE)) {
      resonance.warnings.push(`so far from the resonance, ${ROUGH}`);
    }
  }

  function checkLoss(loss, limits) {
    const problem = "this is very high; many radials give about 2 Ω, and few about 20 Ω";
    if (loss.value > limits.MOST_GROUND_LOSS) loss.refusal = problem;
    if (loss.value > limits.TRUSTED_GROUND_LOSS) loss.warnings.push(problem);
  }

  return { impedanceOf, resonanceOf };
})();
