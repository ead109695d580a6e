OPENQASM 3.0;
// Incompressible Stokes flow on 2 x 4 cells, steady: method walk, degree 9.
// Registers, from the least significant bit:
//   axis0      bits 0-0: the cell along axis 0
//   axis1      bits 1-2: the cell along axis 1
//   site       bits 3-4: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 5-5: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 6-6: weighs the edges; kept at 0
//   part       bits 7-7: 0 the real part, 1 the imaginary part
//   signal     bits 8-8: carries the polynomials; kept at 0
//   sign       bits 9-9: the difference of its two outcomes is the signed field
//   ancilla    2 in all, which start at 0
// Turn its counts into fields with: stokesc decode FILE COUNTS
// stokesc: {"version":4,"problem":{"model":"incompressible","d":2,"nx":[1,2],"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","-9.81"],"weights":["0.0","0.0"],"boundary":{"y-":["0.0","0.0"],"y+":["0.0","0.0"]},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":null,"corners":"rounded","unit":null,"system":null,"depth":null,"brinkman":0.2,"frequency":3.0,"solid":null,"balanced":{"shape":[1,4],"values":[3.67875,1.22625,-1.22625,-3.67875]},"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":9,"eigenvalues":null,"measure":"fields","place":[null,null,null],"part":null,"components":[0,1],"axes":[1,2],"registers":{"site":2,"coin":1,"mass":1,"part":1,"signal":1,"sign":1}},"readout":{"velocity":[{"pattern":1,"scale":0.13577913881123418},{"pattern":2,"scale":0.13577913881123418}],"pressure":{"pattern":0,"scale":-1.240737776806675},"imaginary":[{"pattern":17,"scale":0.13577913881123418},{"pattern":18,"scale":0.13577913881123418},{"pattern":16,"scale":-1.240737776806675}],"highest":[0,2],"reference":0.05555555555555555,"kept":0.69},"device":null,"ancillas":2,"amplification":null,"estimator":null,"folding":null}
include "stdgates.inc";

gate load_data axis1_0, axis1_1, site_0, coin_0, signal_0 {
  ry(3.141592653589793) site_0;
  h axis1_0;
  h axis1_1;
  h coin_0;
  h signal_0;
}

gate load_reference site_0, sign_0 {
  cx sign_0, site_0;
  ry(-1.2246467991473532e-16) site_0;
  rz(-3.141592653589793) sign_0;
}

gate prepare axis1_0, axis1_1, site_0, coin_0, signal_0, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis1_0, axis1_1, site_0, coin_0, signal_0;
  load_reference site_0, sign_0;
}

gate conjunction axis1_0, axis1_1, site_1, ancilla_0 {
  h ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  h ancilla_0;
  cx axis1_0, ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx axis1_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  cx axis1_0, ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx axis1_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  h ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  h ancilla_0;
}

gate mark_wall axis1_0, axis1_1, site_1, ancilla_0 {
  conjunction axis1_0, axis1_1, site_1, ancilla_0;
}

gate parity site_0, site_1, coin_0 {
  cx site_1, site_0;
  h coin_0;
}

gate conjunction__2 site_0, coin_0, ancilla_0 {
  ry(0.7853981633974483) coin_0;
  cx site_0, coin_0;
  ry(0.7853981633974483) coin_0;
  cx ancilla_0, coin_0;
  ry(-0.7853981633974483) coin_0;
  cx site_0, coin_0;
  ry(-0.7853981633974483) coin_0;
}

gate conjunction__3 coin_0, mass_0, ancilla_1 {
  ry(0.7853981633974483) ancilla_1;
  cx mass_0, ancilla_1;
  ry(0.7853981633974483) ancilla_1;
  cx coin_0, ancilla_1;
  ry(-0.7853981633974483) ancilla_1;
  cx mass_0, ancilla_1;
  ry(-0.7853981633974483) ancilla_1;
}

gate block_test site_0, coin_0, mass_0, ancilla_0, ancilla_1 {
  cx coin_0, site_0;
  conjunction__2 site_0, coin_0, ancilla_0;
  x coin_0;
  x mass_0;
  conjunction__3 coin_0, mass_0, ancilla_1;
}

gate mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1 {
  mark_wall axis1_0, axis1_1, site_1, ancilla_0;
  parity site_0, site_1, coin_0;
  block_test site_0, coin_0, mass_0, ancilla_0, ancilla_1;
}

gate phases signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.928048268656873) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_test site_0, coin_0, mass_0, ancilla_0, ancilla_1 {
  conjunction__3 coin_0, mass_0, ancilla_1;
  x mass_0;
  x coin_0;
  conjunction__2 site_0, coin_0, ancilla_0;
  cx coin_0, site_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate conjunction__4 axis1_0, axis1_1, site_1, ancilla_0 {
  h ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  h ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx axis1_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  cx axis1_0, ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx axis1_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  cx axis1_0, ancilla_0;
  h ancilla_0;
  rz(0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  h ancilla_0;
}

gate undo_mark_wall axis1_0, axis1_1, site_1, ancilla_0 {
  conjunction__4 axis1_0, axis1_1, site_1, ancilla_0;
}

gate unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1 {
  undo_test site_0, coin_0, mass_0, ancilla_0, ancilla_1;
  undo_parity site_0, site_1, coin_0;
  undo_mark_wall axis1_0, axis1_1, site_1, ancilla_0;
}

gate conjunction__5 site_1, coin_0, ancilla_0 {
  ry(0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  ry(0.7853981633974483) ancilla_0;
  cx coin_0, ancilla_0;
  ry(-0.7853981633974483) ancilla_0;
  cx site_1, ancilla_0;
  ry(-0.7853981633974483) ancilla_0;
}

gate toffoli axis1_0, axis1_1, ancilla_0 {
  h axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_1;
  cx ancilla_0, axis1_1;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_1;
  cx ancilla_0, axis1_1;
  rz(0.7853981633974483) axis1_1;
  h axis1_1;
  rz(0.7853981633974483) ancilla_0;
  rz(0.7853981633974483) axis1_0;
  cx ancilla_0, axis1_0;
  rz(-0.7853981633974483) axis1_0;
  cx ancilla_0, axis1_0;
}

gate shift axis1_0, axis1_1, site_1, coin_0, ancilla_0 {
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
  x coin_0;
  conjunction__5 site_1, coin_0, ancilla_0;
  toffoli axis1_0, axis1_1, ancilla_0;
  cx ancilla_0, axis1_0;
  conjunction__5 site_1, coin_0, ancilla_0;
}

gate toffoli__2 site_0, site_1, mass_0 {
  h mass_0;
  cx site_1, mass_0;
  rz(-0.7853981633974483) mass_0;
  cx site_0, mass_0;
  rz(0.7853981633974483) mass_0;
  cx site_1, mass_0;
  rz(-0.7853981633974483) mass_0;
  cx site_0, mass_0;
  rz(0.7853981633974483) mass_0;
  h mass_0;
  rz(0.7853981633974483) site_0;
  rz(0.7853981633974483) site_1;
  cx site_0, site_1;
  rz(-0.7853981633974483) site_1;
  cx site_0, site_1;
}

gate toffoli__3 site_0, mass_0, part_0 {
  h part_0;
  cx site_0, part_0;
  rz(-0.7853981633974483) part_0;
  cx mass_0, part_0;
  rz(0.7853981633974483) part_0;
  cx site_0, part_0;
  rz(-0.7853981633974483) part_0;
  cx mass_0, part_0;
  rz(0.7853981633974483) part_0;
  h part_0;
  rz(0.7853981633974483) mass_0;
  rz(0.7853981633974483) site_0;
  cx mass_0, site_0;
  rz(-0.7853981633974483) site_0;
  cx mass_0, site_0;
}

gate mix_sites site_0, site_1, mass_0, part_0 {
  ry(0.7853981633974484) mass_0;
  toffoli__2 site_0, site_1, mass_0;
  ry(0.28101668748528674) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  ry(-1.0664148508827351) mass_0;
  cz mass_0, site_0;
  toffoli__3 site_0, mass_0, part_0;
  ry(-1.3115093180978645) part_0;
  toffoli__3 site_0, mass_0, part_0;
  ry(1.3115093180978645) part_0;
  z part_0;
  cx site_1, site_0;
  x mass_0;
  cx mass_0, site_1;
  x mass_0;
  ry(1.0664148508827351) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  cx site_1, site_0;
  ry(-0.28101668748528674) mass_0;
  toffoli__2 site_0, site_1, mass_0;
  ry(-0.7853981633974484) mass_0;
}

gate undo_shift axis1_0, axis1_1, site_1, coin_0, ancilla_0 {
  conjunction__5 site_1, coin_0, ancilla_0;
  cx ancilla_0, axis1_0;
  toffoli axis1_0, axis1_1, ancilla_0;
  conjunction__5 site_1, coin_0, ancilla_0;
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
  x coin_0;
}

gate walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0 {
  shift axis1_0, axis1_1, site_1, coin_0, ancilla_0;
  mix_sites site_0, site_1, mass_0, part_0;
  undo_shift axis1_0, axis1_1, site_1, coin_0, ancilla_0;
}

gate phases__2 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.4824735161184144) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__3 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.689422073087923) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__4 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.6521687853735068) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__5 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.648749581633132) signal_0;
  cx ancilla_1, signal_0;
}

gate find_odd sign_0, ancilla_0 {
  h ancilla_0;
  rz(-1.5707963267948966) ancilla_0;
  cx ancilla_0, sign_0;
  rz(-1.5707963267948966) sign_0;
  cx ancilla_0, sign_0;
  h ancilla_0;
}

gate toffoli__4 part_0, ancilla_0, ancilla_1 {
  h part_0;
  cx ancilla_0, part_0;
  rz(-0.7853981633974483) part_0;
  cx ancilla_1, part_0;
  rz(0.7853981633974483) part_0;
  cx ancilla_0, part_0;
  rz(-0.7853981633974483) part_0;
  cx ancilla_1, part_0;
  rz(0.7853981633974483) part_0;
  h part_0;
  rz(0.7853981633974483) ancilla_1;
  rz(0.7853981633974483) ancilla_0;
  cx ancilla_1, ancilla_0;
  rz(-0.7853981633974483) ancilla_0;
  cx ancilla_1, ancilla_0;
}

gate mix_sites__2 site_0, site_1, mass_0, part_0, ancilla_0, ancilla_1 {
  ry(0.7853981633974484) mass_0;
  toffoli__2 site_0, site_1, mass_0;
  ry(0.28101668748528674) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  ry(-1.0664148508827351) mass_0;
  conjunction__5 site_0, mass_0, ancilla_1;
  cz ancilla_1, ancilla_0;
  conjunction__5 site_0, mass_0, ancilla_1;
  conjunction__5 site_0, mass_0, ancilla_1;
  toffoli__4 part_0, ancilla_0, ancilla_1;
  conjunction__5 site_0, mass_0, ancilla_1;
  ry(-1.3115093180978645) part_0;
  conjunction__5 site_0, mass_0, ancilla_1;
  toffoli__4 part_0, ancilla_0, ancilla_1;
  conjunction__5 site_0, mass_0, ancilla_1;
  ry(1.3115093180978645) part_0;
  cz ancilla_0, part_0;
  cx site_1, site_0;
  x mass_0;
  toffoli__4 site_1, mass_0, ancilla_0;
  x mass_0;
  ry(1.0664148508827351) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  cx site_1, site_0;
  ry(-0.28101668748528674) mass_0;
  toffoli__2 site_0, site_1, mass_0;
  ry(-0.7853981633974484) mass_0;
}

gate undo_shift__2 axis1_0, axis1_1, site_1, coin_0, ancilla_1 {
  conjunction__5 site_1, coin_0, ancilla_1;
  cx ancilla_1, axis1_0;
  toffoli axis1_0, axis1_1, ancilla_1;
  conjunction__5 site_1, coin_0, ancilla_1;
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
}

gate undo_find_odd sign_0, ancilla_0 {
  h ancilla_0;
  rz(1.5707963267948966) ancilla_0;
  cx ancilla_0, sign_0;
  rz(1.5707963267948966) sign_0;
  cx ancilla_0, sign_0;
  h ancilla_0;
}

gate walk_step__2 axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, sign_0, ancilla_0, ancilla_1 {
  find_odd sign_0, ancilla_0;
  shift axis1_0, axis1_1, site_1, coin_0, ancilla_1;
  mix_sites__2 site_0, site_1, mass_0, part_0, ancilla_0, ancilla_1;
  undo_shift__2 axis1_0, axis1_1, site_1, coin_0, ancilla_1;
  undo_find_odd sign_0, ancilla_0;
}

gate evolve axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, signal_0, sign_0, ancilla_0, ancilla_1 {
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__2 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__3 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__4 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__5 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__5 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__4 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__3 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, ancilla_0;
  mark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  phases__2 signal_0, ancilla_1;
  unmark_geometry axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1;
  walk_step__2 axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, part_0, sign_0, ancilla_0, ancilla_1;
}

gate add_sources signal_0 {
  rz(-0.21354438493292005) signal_0;
  h signal_0;
}

gate spread_reference axis0_0, site_0, site_1, part_0, signal_0, sign_0 {
  rz(1.5707963267948966) signal_0;
  ry(0.21354438493292133) signal_0;
  cx sign_0, signal_0;
  ry(-0.21354438493292133) signal_0;
  rz(1.5638691733620398e-16) sign_0;
  ry(0.6154797086703874) site_0;
  cx sign_0, site_0;
  ry(-0.6154797086703874) site_0;
  cx sign_0, site_0;
  ry(0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(0.39269908169872414) site_1;
  cx sign_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx sign_0, site_1;
  ry(0.7853981633974483) part_0;
  cx sign_0, part_0;
  ry(-0.7853981633974483) part_0;
  cx sign_0, part_0;
  h axis0_0;
}

gate read_out axis0_0, site_0, site_1, coin_0, part_0, signal_0, sign_0 {
  add_sources signal_0;
  h coin_0;
  spread_reference axis0_0, site_0, site_1, part_0, signal_0, sign_0;
  h sign_0;
}

qubit[1] axis0;
qubit[2] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[1] part;
qubit[1] signal;
qubit[1] sign;
qubit[2] ancilla;
bit[10] meas;

gphase(2.7488935718910703);
prepare axis1[0], axis1[1], site[0], coin[0], signal[0], sign[0];
evolve axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], part[0], signal[0], sign[0], ancilla[0], ancilla[1];
read_out axis0[0], site[0], site[1], coin[0], part[0], signal[0], sign[0];
meas[0] = measure axis0[0];
meas[1] = measure axis1[0];
meas[2] = measure axis1[1];
meas[3] = measure site[0];
meas[4] = measure site[1];
meas[5] = measure coin[0];
meas[6] = measure mass[0];
meas[7] = measure part[0];
meas[8] = measure signal[0];
meas[9] = measure sign[0];
