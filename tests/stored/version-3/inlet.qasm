OPENQASM 3.0;
// Incompressible Stokes flow on 4 x 2 cells, steady: method walk, degree 43.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-3: the cell along axis 1
//   site       bits 4-5: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 6-6: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 7-7: weighs the edges; kept at 0
//   work       bits 8-11: marks walls and solids, and ends at 0
//   signal     bits 12-12: carries the polynomials; kept at 0
//   sign       bits 13-13: the difference of its two outcomes is the signed field
// Turn its counts into fields with: stokesc decode FILE COUNTS
// stokesc: {"version":3,"problem":{"model":"incompressible","d":2,"nx":[2,1],"length":[0.002,0.001],"viscosity":1e-06,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["0.0","0.0"],"weights":["0.0","0.0"],"boundary":{"x+":["-y","0.0"],"y-":["0.0","0.0"]},"open":{"x-":"101325.0"},"slip":["y+"],"inlets":["x+"],"density":1000.0,"solid":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":43,"eigenvalues":null,"measure":"fields","components":[0,1],"axes":[3,1],"registers":{"site":2,"coin":1,"mass":1,"work":4,"signal":1,"sign":1}},"readout":{"velocity":[{"pattern":1,"scale":0.0016996130404884524},{"pattern":2,"scale":0.0016996130404884524}],"pressure":{"pattern":0,"scale":-2.499760445150739e-05},"highest":[4,1],"reference":0.1111111111111111,"kept":0.43},"device":null,"folding":{"reflections":[{"side":"x-","is_slip":false}],"level":101.325,"slopes":[0.0,0.0],"upper_faces":[{"axis":0,"shape":[1,2],"values":[-0.00025,-0.00075]}]}}
include "stdgates.inc";

gate load_data axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0, sign_0 {
  ry(4.65973307212312) axis0_2;
  rz(-3.141592653589793) axis0_2;
  ry(0.7590702092666634) axis0_2;
  cx sign_0, axis0_2;
  ry(-0.7590702092666634) axis0_2;
  rz(3.141592653589793) axis0_2;
  cx axis0_2, axis0_1;
  cx axis0_2, axis0_0;
  ry(1.2490457723982542) site_1;
  cx axis0_2, site_1;
  ry(-1.2490457723982542) site_1;
  cx site_1, site_0;
  ry(2.819842099193151) axis1_0;
  cx site_1, axis1_0;
  ry(-0.7853981633974483) axis1_0;
  h coin_0;
  h signal_0;
}

gate load_reference axis0_0, axis0_1, axis0_2, axis1_0, sign_0 {
  ry(0.7853981633974484) axis0_0;
  cx sign_0, axis0_0;
  ry(-0.7853981633974484) axis0_0;
  ry(0.7853981633974484) axis0_1;
  cx sign_0, axis0_1;
  ry(-0.7853981633974484) axis0_1;
  ry(0.7853981633974484) axis0_2;
  cx sign_0, axis0_2;
  ry(-0.7853981633974484) axis0_2;
  cx sign_0, axis1_0;
  ry(0.46364760900080615) axis1_0;
  rz(-0.0) sign_0;
}

gate undo_to_cells axis1_0, site_1 {
  h axis1_0;
  rz(2.356194490192345) axis1_0;
  rz(0.7853981633974483) site_1;
  cx site_1, axis1_0;
  rz(-0.7853981633974483) axis1_0;
  cx site_1, axis1_0;
}

gate undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0 {
  h axis0_2;
  rz(-0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_1;
  h axis0_1;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-1.1780972450961724) axis0_0;
  rz(-0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  h axis0_0;
  rz(2.356194490192345) axis0_0;
  rz(-1.1780972450961724) axis0_1;
  rz(-0.5890486225480862) axis0_2;
  rz(0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(-0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(0.19634954084936207) site_0;
  cx axis0_2, site_0;
  cx axis0_1, axis0_0;
  cx axis0_2, axis0_1;
}

gate prepare axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0, sign_0;
  load_reference axis0_0, axis0_1, axis0_2, axis1_0, sign_0;
  undo_to_cells axis1_0, site_1;
  undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0;
}

gate plus_to_one axis0_0, axis0_1, axis0_2 {
  ry(1.5707963267948966) axis0_0;
  ry(1.5707963267948966) axis0_1;
  ry(1.5707963267948966) axis0_2;
}

gate mark_wall axis0_0, axis0_1, axis0_2, site_0, work_0, work_2 {
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  ry(0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(-0.7853981633974483) work_0;
}

gate plus_to_one__2 axis1_0 {
  ry(1.5707963267948966) axis1_0;
}

gate mark_wall__2 axis1_0, site_1, coin_0, work_0, work_1, work_3 {
  ry(0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(0.7853981633974483) work_3;
  cx axis1_0, work_3;
  ry(-0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(-0.7853981633974483) work_3;
  cx work_3, work_0;
  x coin_0;
  ry(0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(0.7853981633974483) work_1;
  cx work_3, work_1;
  ry(-0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(-0.7853981633974483) work_1;
  x coin_0;
}

gate parity site_0, site_1, coin_0 {
  cx site_1, site_0;
  h coin_0;
}

gate mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3 {
  plus_to_one axis0_0, axis0_1, axis0_2;
  mark_wall axis0_0, axis0_1, axis0_2, site_0, work_0, work_2;
  plus_to_one__2 axis1_0;
  mark_wall__2 axis1_0, site_1, coin_0, work_0, work_1, work_3;
  parity site_0, site_1, coin_0;
}

gate phases site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.3566984329602345) signal_0;
  cx site_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx site_0, signal_0;
  rz(0.7855661443200781) signal_0;
  cx coin_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx work_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx work_1, signal_0;
  rz(0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx work_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx coin_0, signal_0;
  rz(0.7855661443200781) signal_0;
  cx site_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx work_0, signal_0;
  rz(-0.39278307216003905) signal_0;
  cx work_1, signal_0;
  rz(-0.39278307216003905) signal_0;
  cx mass_0, signal_0;
  rz(-0.39278307216003905) signal_0;
  cx work_1, signal_0;
  rz(-0.39278307216003905) signal_0;
  cx work_0, signal_0;
  rz(0.39278307216003905) signal_0;
  cx site_0, signal_0;
  rz(0.7855661443200781) signal_0;
  cx work_1, signal_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate undo_mark_wall axis1_0, site_1, coin_0, work_0, work_1, work_3 {
  x coin_0;
  ry(0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(0.7853981633974483) work_1;
  cx work_3, work_1;
  ry(-0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(-0.7853981633974483) work_1;
  x coin_0;
  cx work_3, work_0;
  ry(0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(0.7853981633974483) work_3;
  cx axis1_0, work_3;
  ry(-0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(-0.7853981633974483) work_3;
}

gate undo_plus_to_one axis1_0 {
  ry(-1.5707963267948966) axis1_0;
}

gate undo_mark_wall__2 axis0_0, axis0_1, axis0_2, site_0, work_0, work_2 {
  ry(0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(-0.7853981633974483) work_0;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
}

gate undo_plus_to_one__2 axis0_0, axis0_1, axis0_2 {
  ry(-1.5707963267948966) axis0_2;
  ry(-1.5707963267948966) axis0_1;
  ry(-1.5707963267948966) axis0_0;
}

gate unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3 {
  undo_parity site_0, site_1, coin_0;
  undo_mark_wall axis1_0, site_1, coin_0, work_0, work_1, work_3;
  undo_plus_to_one axis1_0;
  undo_mark_wall__2 axis0_0, axis0_1, axis0_2, site_0, work_0, work_2;
  undo_plus_to_one__2 axis0_0, axis0_1, axis0_2;
}

gate copy_coin coin_0, work_1 {
  cx coin_0, work_1;
}

gate shift axis0_0, axis0_1, axis0_2, site_0, coin_0 {
  cx site_0, coin_0;
  rz(1.3744467859455345) coin_0;
  cx axis0_2, coin_0;
  rz(-0.19634954084936207) coin_0;
  cx axis0_1, coin_0;
  rz(-0.39269908169872414) coin_0;
  cx axis0_0, coin_0;
  rz(0.7853981633974483) coin_0;
  cx site_0, coin_0;
}

gate shift__2 axis1_0, site_1, work_1 {
  cx site_1, work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_0, work_1;
  rz(0.7853981633974483) work_1;
  cx site_1, work_1;
}

gate mix_sites site_0, site_1, mass_0 {
  h site_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  ry(-0.7853981633974483) site_1;
  rz(-1.8711447032628619) site_0;
  rz(0.3003483764679653) site_1;
  cx site_0, site_1;
  h site_0;
  rz(3.141592653589793) site_0;
  h mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  cx site_1, mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  h mass_0;
  h site_0;
  cx site_0, site_1;
  rz(-0.3003483764679653) site_1;
  rz(1.8711447032628619) site_0;
  ry(0.7853981633974483) site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  h site_0;
}

gate undo_shift axis1_0, site_1, work_1 {
  cx site_1, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  rz(-0.7853981633974483) work_1;
  cx site_1, work_1;
}

gate undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0 {
  cx site_0, coin_0;
  rz(-0.7853981633974483) coin_0;
  cx axis0_0, coin_0;
  rz(0.39269908169872414) coin_0;
  cx axis0_1, coin_0;
  rz(0.19634954084936207) coin_0;
  cx axis0_2, coin_0;
  rz(-1.3744467859455345) coin_0;
  cx site_0, coin_0;
}

gate walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1 {
  copy_coin coin_0, work_1;
  shift axis0_0, axis0_1, axis0_2, site_0, coin_0;
  shift__2 axis1_0, site_1, work_1;
  mix_sites site_0, site_1, mass_0;
  undo_shift axis1_0, site_1, work_1;
  undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0;
  copy_coin coin_0, work_1;
}

gate phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.354804655270189) signal_0;
  cx site_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx site_0, signal_0;
  rz(0.784934885090063) signal_0;
  cx coin_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx work_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx work_1, signal_0;
  rz(0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx work_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx coin_0, signal_0;
  rz(0.784934885090063) signal_0;
  cx site_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx work_0, signal_0;
  rz(-0.3924674425450315) signal_0;
  cx work_1, signal_0;
  rz(-0.3924674425450315) signal_0;
  cx mass_0, signal_0;
  rz(-0.3924674425450315) signal_0;
  cx work_1, signal_0;
  rz(-0.3924674425450315) signal_0;
  cx work_0, signal_0;
  rz(0.3924674425450315) signal_0;
  cx site_0, signal_0;
  rz(0.784934885090063) signal_0;
  cx work_1, signal_0;
}

gate phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.359130463738296) signal_0;
  cx site_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx site_0, signal_0;
  rz(0.7863768212460988) signal_0;
  cx coin_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx work_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx work_1, signal_0;
  rz(0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx work_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx coin_0, signal_0;
  rz(0.7863768212460988) signal_0;
  cx site_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx work_0, signal_0;
  rz(-0.3931884106230494) signal_0;
  cx work_1, signal_0;
  rz(-0.3931884106230494) signal_0;
  cx mass_0, signal_0;
  rz(-0.3931884106230494) signal_0;
  cx work_1, signal_0;
  rz(-0.3931884106230494) signal_0;
  cx work_0, signal_0;
  rz(0.3931884106230494) signal_0;
  cx site_0, signal_0;
  rz(0.7863768212460988) signal_0;
  cx work_1, signal_0;
}

gate phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.350848437921001) signal_0;
  cx site_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx site_0, signal_0;
  rz(0.7836161459736669) signal_0;
  cx coin_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx work_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx work_1, signal_0;
  rz(0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx work_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx coin_0, signal_0;
  rz(0.7836161459736669) signal_0;
  cx site_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx work_0, signal_0;
  rz(-0.39180807298683346) signal_0;
  cx work_1, signal_0;
  rz(-0.39180807298683346) signal_0;
  cx mass_0, signal_0;
  rz(-0.39180807298683346) signal_0;
  cx work_1, signal_0;
  rz(-0.39180807298683346) signal_0;
  cx work_0, signal_0;
  rz(0.39180807298683346) signal_0;
  cx site_0, signal_0;
  rz(0.7836161459736669) signal_0;
  cx work_1, signal_0;
}

gate phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.365003078658432) signal_0;
  cx site_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx site_0, signal_0;
  rz(0.7883343595528106) signal_0;
  cx coin_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx work_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx work_1, signal_0;
  rz(0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx work_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx coin_0, signal_0;
  rz(0.7883343595528106) signal_0;
  cx site_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx work_0, signal_0;
  rz(-0.3941671797764053) signal_0;
  cx work_1, signal_0;
  rz(-0.3941671797764053) signal_0;
  cx mass_0, signal_0;
  rz(-0.3941671797764053) signal_0;
  cx work_1, signal_0;
  rz(-0.3941671797764053) signal_0;
  cx work_0, signal_0;
  rz(0.3941671797764053) signal_0;
  cx site_0, signal_0;
  rz(0.7883343595528106) signal_0;
  cx work_1, signal_0;
}

gate phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.3427135560008265) signal_0;
  cx site_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx site_0, signal_0;
  rz(0.7809045186669422) signal_0;
  cx coin_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx work_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx work_1, signal_0;
  rz(0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx work_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx coin_0, signal_0;
  rz(0.7809045186669422) signal_0;
  cx site_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx work_0, signal_0;
  rz(-0.3904522593334711) signal_0;
  cx work_1, signal_0;
  rz(-0.3904522593334711) signal_0;
  cx mass_0, signal_0;
  rz(-0.3904522593334711) signal_0;
  cx work_1, signal_0;
  rz(-0.3904522593334711) signal_0;
  cx work_0, signal_0;
  rz(0.3904522593334711) signal_0;
  cx site_0, signal_0;
  rz(0.7809045186669422) signal_0;
  cx work_1, signal_0;
}

gate phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.375673492260505) signal_0;
  cx site_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx site_0, signal_0;
  rz(0.7918911640868351) signal_0;
  cx coin_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx work_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx work_1, signal_0;
  rz(0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx work_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx coin_0, signal_0;
  rz(0.7918911640868351) signal_0;
  cx site_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx work_0, signal_0;
  rz(-0.39594558204341757) signal_0;
  cx work_1, signal_0;
  rz(-0.39594558204341757) signal_0;
  cx mass_0, signal_0;
  rz(-0.39594558204341757) signal_0;
  cx work_1, signal_0;
  rz(-0.39594558204341757) signal_0;
  cx work_0, signal_0;
  rz(0.39594558204341757) signal_0;
  cx site_0, signal_0;
  rz(0.7918911640868351) signal_0;
  cx work_1, signal_0;
}

gate phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.3293213153371166) signal_0;
  cx site_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx site_0, signal_0;
  rz(0.7764404384457055) signal_0;
  cx coin_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx work_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx work_1, signal_0;
  rz(0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx work_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx coin_0, signal_0;
  rz(0.7764404384457055) signal_0;
  cx site_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx work_0, signal_0;
  rz(-0.38822021922285277) signal_0;
  cx work_1, signal_0;
  rz(-0.38822021922285277) signal_0;
  cx mass_0, signal_0;
  rz(-0.38822021922285277) signal_0;
  cx work_1, signal_0;
  rz(-0.38822021922285277) signal_0;
  cx work_0, signal_0;
  rz(0.38822021922285277) signal_0;
  cx site_0, signal_0;
  rz(0.7764404384457055) signal_0;
  cx work_1, signal_0;
}

gate phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.39188308962533) signal_0;
  cx site_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx site_0, signal_0;
  rz(0.7972943632084433) signal_0;
  cx coin_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx work_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx work_1, signal_0;
  rz(0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx work_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx coin_0, signal_0;
  rz(0.7972943632084433) signal_0;
  cx site_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx work_0, signal_0;
  rz(-0.39864718160422163) signal_0;
  cx work_1, signal_0;
  rz(-0.39864718160422163) signal_0;
  cx mass_0, signal_0;
  rz(-0.39864718160422163) signal_0;
  cx work_1, signal_0;
  rz(-0.39864718160422163) signal_0;
  cx work_0, signal_0;
  rz(0.39864718160422163) signal_0;
  cx site_0, signal_0;
  rz(0.7972943632084433) signal_0;
  cx work_1, signal_0;
}

gate phases__10 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.310288191806166) signal_0;
  cx site_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx site_0, signal_0;
  rz(0.7700960639353887) signal_0;
  cx coin_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx work_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx work_1, signal_0;
  rz(0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx work_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx coin_0, signal_0;
  rz(0.7700960639353887) signal_0;
  cx site_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx work_0, signal_0;
  rz(-0.3850480319676943) signal_0;
  cx work_1, signal_0;
  rz(-0.3850480319676943) signal_0;
  cx mass_0, signal_0;
  rz(-0.3850480319676943) signal_0;
  cx work_1, signal_0;
  rz(-0.3850480319676943) signal_0;
  cx work_0, signal_0;
  rz(0.3850480319676943) signal_0;
  cx site_0, signal_0;
  rz(0.7700960639353887) signal_0;
  cx work_1, signal_0;
}

gate phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.4138023589345394) signal_0;
  cx site_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx site_0, signal_0;
  rz(0.8046007863115132) signal_0;
  cx coin_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx work_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx work_1, signal_0;
  rz(0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx work_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx coin_0, signal_0;
  rz(0.8046007863115132) signal_0;
  cx site_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx work_0, signal_0;
  rz(-0.4023003931557566) signal_0;
  cx work_1, signal_0;
  rz(-0.4023003931557566) signal_0;
  cx mass_0, signal_0;
  rz(-0.4023003931557566) signal_0;
  cx work_1, signal_0;
  rz(-0.4023003931557566) signal_0;
  cx work_0, signal_0;
  rz(0.4023003931557566) signal_0;
  cx site_0, signal_0;
  rz(0.8046007863115132) signal_0;
  cx work_1, signal_0;
}

gate phases__12 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.2858995256539902) signal_0;
  cx site_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx site_0, signal_0;
  rz(0.7619665085513301) signal_0;
  cx coin_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx work_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx work_1, signal_0;
  rz(0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx work_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx coin_0, signal_0;
  rz(0.7619665085513301) signal_0;
  cx site_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx work_0, signal_0;
  rz(-0.38098325427566504) signal_0;
  cx work_1, signal_0;
  rz(-0.38098325427566504) signal_0;
  cx mass_0, signal_0;
  rz(-0.38098325427566504) signal_0;
  cx work_1, signal_0;
  rz(-0.38098325427566504) signal_0;
  cx work_0, signal_0;
  rz(0.38098325427566504) signal_0;
  cx site_0, signal_0;
  rz(0.7619665085513301) signal_0;
  cx work_1, signal_0;
}

gate phases__13 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.4402432123374984) signal_0;
  cx site_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx site_0, signal_0;
  rz(0.8134144041124995) signal_0;
  cx coin_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx work_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx work_1, signal_0;
  rz(0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx work_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx coin_0, signal_0;
  rz(0.8134144041124995) signal_0;
  cx site_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx work_0, signal_0;
  rz(-0.4067072020562498) signal_0;
  cx work_1, signal_0;
  rz(-0.4067072020562498) signal_0;
  cx mass_0, signal_0;
  rz(-0.4067072020562498) signal_0;
  cx work_1, signal_0;
  rz(-0.4067072020562498) signal_0;
  cx work_0, signal_0;
  rz(0.4067072020562498) signal_0;
  cx site_0, signal_0;
  rz(0.8134144041124995) signal_0;
  cx work_1, signal_0;
}

gate phases__14 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.2576273835288885) signal_0;
  cx site_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx site_0, signal_0;
  rz(0.7525424611762962) signal_0;
  cx coin_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx work_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx work_1, signal_0;
  rz(0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx work_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx coin_0, signal_0;
  rz(0.7525424611762962) signal_0;
  cx site_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx work_0, signal_0;
  rz(-0.3762712305881481) signal_0;
  cx work_1, signal_0;
  rz(-0.3762712305881481) signal_0;
  cx mass_0, signal_0;
  rz(-0.3762712305881481) signal_0;
  cx work_1, signal_0;
  rz(-0.3762712305881481) signal_0;
  cx work_0, signal_0;
  rz(0.3762712305881481) signal_0;
  cx site_0, signal_0;
  rz(0.7525424611762962) signal_0;
  cx work_1, signal_0;
}

gate phases__15 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.469606052285097) signal_0;
  cx site_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx site_0, signal_0;
  rz(0.8232020174283656) signal_0;
  cx coin_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx work_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx work_1, signal_0;
  rz(0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx work_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx coin_0, signal_0;
  rz(0.8232020174283656) signal_0;
  cx site_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx work_0, signal_0;
  rz(-0.4116010087141828) signal_0;
  cx work_1, signal_0;
  rz(-0.4116010087141828) signal_0;
  cx mass_0, signal_0;
  rz(-0.4116010087141828) signal_0;
  cx work_1, signal_0;
  rz(-0.4116010087141828) signal_0;
  cx work_0, signal_0;
  rz(0.4116010087141828) signal_0;
  cx site_0, signal_0;
  rz(0.8232020174283656) signal_0;
  cx work_1, signal_0;
}

gate phases__16 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.228199952031866) signal_0;
  cx site_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx site_0, signal_0;
  rz(0.7427333173439553) signal_0;
  cx coin_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx work_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx work_1, signal_0;
  rz(0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx work_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx coin_0, signal_0;
  rz(0.7427333173439553) signal_0;
  cx site_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx work_0, signal_0;
  rz(-0.37136665867197766) signal_0;
  cx work_1, signal_0;
  rz(-0.37136665867197766) signal_0;
  cx mass_0, signal_0;
  rz(-0.37136665867197766) signal_0;
  cx work_1, signal_0;
  rz(-0.37136665867197766) signal_0;
  cx work_0, signal_0;
  rz(0.37136665867197766) signal_0;
  cx site_0, signal_0;
  rz(0.7427333173439553) signal_0;
  cx work_1, signal_0;
}

gate phases__17 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.497781989378373) signal_0;
  cx site_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx site_0, signal_0;
  rz(0.8325939964594575) signal_0;
  cx coin_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx work_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx work_1, signal_0;
  rz(0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx work_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx coin_0, signal_0;
  rz(0.8325939964594575) signal_0;
  cx site_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx work_0, signal_0;
  rz(-0.41629699822972877) signal_0;
  cx work_1, signal_0;
  rz(-0.41629699822972877) signal_0;
  cx mass_0, signal_0;
  rz(-0.41629699822972877) signal_0;
  cx work_1, signal_0;
  rz(-0.41629699822972877) signal_0;
  cx work_0, signal_0;
  rz(0.41629699822972877) signal_0;
  cx site_0, signal_0;
  rz(0.8325939964594575) signal_0;
  cx work_1, signal_0;
}

gate phases__18 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.2028335327089383) signal_0;
  cx site_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx site_0, signal_0;
  rz(0.7342778442363127) signal_0;
  cx coin_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx work_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx work_1, signal_0;
  rz(0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx work_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx coin_0, signal_0;
  rz(0.7342778442363127) signal_0;
  cx site_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx work_0, signal_0;
  rz(-0.36713892211815635) signal_0;
  cx work_1, signal_0;
  rz(-0.36713892211815635) signal_0;
  cx mass_0, signal_0;
  rz(-0.36713892211815635) signal_0;
  cx work_1, signal_0;
  rz(-0.36713892211815635) signal_0;
  cx work_0, signal_0;
  rz(0.36713892211815635) signal_0;
  cx site_0, signal_0;
  rz(0.7342778442363127) signal_0;
  cx work_1, signal_0;
}

gate phases__19 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.5186576001502243) signal_0;
  cx site_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx site_0, signal_0;
  rz(0.8395525333834081) signal_0;
  cx coin_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx work_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx work_1, signal_0;
  rz(0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx work_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx coin_0, signal_0;
  rz(0.8395525333834081) signal_0;
  cx site_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx work_0, signal_0;
  rz(-0.41977626669170404) signal_0;
  cx work_1, signal_0;
  rz(-0.41977626669170404) signal_0;
  cx mass_0, signal_0;
  rz(-0.41977626669170404) signal_0;
  cx work_1, signal_0;
  rz(-0.41977626669170404) signal_0;
  cx work_0, signal_0;
  rz(0.41977626669170404) signal_0;
  cx site_0, signal_0;
  rz(0.8395525333834081) signal_0;
  cx work_1, signal_0;
}

gate phases__20 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.1880629284634505) signal_0;
  cx site_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx site_0, signal_0;
  rz(0.7293543094878169) signal_0;
  cx coin_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx work_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx work_1, signal_0;
  rz(0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx work_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx coin_0, signal_0;
  rz(0.7293543094878169) signal_0;
  cx site_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx work_0, signal_0;
  rz(-0.36467715474390844) signal_0;
  cx work_1, signal_0;
  rz(-0.36467715474390844) signal_0;
  cx mass_0, signal_0;
  rz(-0.36467715474390844) signal_0;
  cx work_1, signal_0;
  rz(-0.36467715474390844) signal_0;
  cx work_0, signal_0;
  rz(0.36467715474390844) signal_0;
  cx site_0, signal_0;
  rz(0.7293543094878169) signal_0;
  cx work_1, signal_0;
}

gate phases__21 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.5260107007158075) signal_0;
  cx site_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx site_0, signal_0;
  rz(0.8420035669052692) signal_0;
  cx coin_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx work_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx work_1, signal_0;
  rz(0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx work_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx coin_0, signal_0;
  rz(0.8420035669052692) signal_0;
  cx site_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx work_0, signal_0;
  rz(-0.4210017834526346) signal_0;
  cx work_1, signal_0;
  rz(-0.4210017834526346) signal_0;
  cx mass_0, signal_0;
  rz(-0.4210017834526346) signal_0;
  cx work_1, signal_0;
  rz(-0.4210017834526346) signal_0;
  cx work_0, signal_0;
  rz(0.4210017834526346) signal_0;
  cx site_0, signal_0;
  rz(0.8420035669052692) signal_0;
  cx work_1, signal_0;
}

gate phases__22 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.1889155825637245) signal_0;
  cx site_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx site_0, signal_0;
  rz(0.7296385275212415) signal_0;
  cx coin_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx work_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx work_1, signal_0;
  rz(0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx work_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx coin_0, signal_0;
  rz(0.7296385275212415) signal_0;
  cx site_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx work_0, signal_0;
  rz(-0.36481926376062074) signal_0;
  cx work_1, signal_0;
  rz(-0.36481926376062074) signal_0;
  cx mass_0, signal_0;
  rz(-0.36481926376062074) signal_0;
  cx work_1, signal_0;
  rz(-0.36481926376062074) signal_0;
  cx work_0, signal_0;
  rz(0.36481926376062074) signal_0;
  cx site_0, signal_0;
  rz(0.7296385275212415) signal_0;
  cx work_1, signal_0;
}

gate phases__23 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.202833532708938) signal_0;
  cx site_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx site_0, signal_0;
  rz(0.7342778442363126) signal_0;
  cx coin_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx work_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx work_1, signal_0;
  rz(0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx work_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx coin_0, signal_0;
  rz(0.7342778442363126) signal_0;
  cx site_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx work_0, signal_0;
  rz(-0.3671389221181563) signal_0;
  cx work_1, signal_0;
  rz(-0.3671389221181563) signal_0;
  cx mass_0, signal_0;
  rz(-0.3671389221181563) signal_0;
  cx work_1, signal_0;
  rz(-0.3671389221181563) signal_0;
  cx work_0, signal_0;
  rz(0.3671389221181563) signal_0;
  cx site_0, signal_0;
  rz(0.7342778442363126) signal_0;
  cx work_1, signal_0;
}

gate find_odd work_0, sign_0 {
  h work_0;
  rz(-1.5707963267948966) work_0;
  cx sign_0, work_0;
  rz(-1.5707963267948966) work_0;
  cx sign_0, work_0;
  h work_0;
}

gate mix_sites__2 site_0, site_1, mass_0, work_0 {
  h site_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  ry(-0.7853981633974483) site_1;
  rz(-1.8711447032628619) site_0;
  rz(0.3003483764679653) site_1;
  cx site_0, site_1;
  rz(2.356194490192345) site_1;
  h site_0;
  rz(1.5707963267948966) site_0;
  h mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  h mass_0;
  rz(0.7853981633974483) mass_0;
  rz(2.356194490192345) work_0;
  cx site_0, work_0;
  rz(-1.5707963267948966) work_0;
  cx site_0, work_0;
  cx site_1, work_0;
  rz(-0.7853981633974483) work_0;
  cx mass_0, work_0;
  rz(0.7853981633974483) work_0;
  cx site_1, work_0;
  rz(-0.7853981633974483) work_0;
  cx mass_0, work_0;
  cx mass_0, site_1;
  rz(-0.7853981633974483) site_1;
  cx mass_0, site_1;
  h mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  h mass_0;
  h site_0;
  rz(-1.5707963267948966) site_1;
  cx site_0, site_1;
  rz(-0.3003483764679653) site_1;
  rz(1.8711447032628619) site_0;
  ry(0.7853981633974483) site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  h site_0;
}

gate undo_find_odd work_0, sign_0 {
  h work_0;
  rz(1.5707963267948966) work_0;
  cx sign_0, work_0;
  rz(1.5707963267948966) work_0;
  cx sign_0, work_0;
  h work_0;
}

gate walk_step__2 axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_0, work_1, sign_0 {
  find_odd work_0, sign_0;
  copy_coin coin_0, work_1;
  shift axis0_0, axis0_1, axis0_2, site_0, coin_0;
  shift__2 axis1_0, site_1, work_1;
  mix_sites__2 site_0, site_1, mass_0, work_0;
  undo_shift axis1_0, site_1, work_1;
  undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0;
  copy_coin coin_0, work_1;
  undo_find_odd work_0, sign_0;
}

gate evolve axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_0, work_1, work_2, work_3, signal_0, sign_0 {
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__10 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__12 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__13 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__14 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__15 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__16 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__17 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__18 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__19 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__20 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__21 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__22 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__22 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__21 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__20 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__19 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__23 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__17 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__16 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__15 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__14 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__13 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__12 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__10 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step__2 axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_0, work_1, sign_0;
}

gate add_sources signal_0 {
  rz(-6.282513383489067) signal_0;
  h signal_0;
}

gate to_cells axis0_0, axis0_1, axis0_2, site_0 {
  cx axis0_2, axis0_1;
  cx axis0_1, axis0_0;
  rz(-2.356194490192345) axis0_0;
  rz(1.1780972450961724) axis0_1;
  rz(0.5890486225480862) axis0_2;
  rz(-0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(-0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(-0.19634954084936207) site_0;
  cx axis0_2, site_0;
  h axis0_0;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(-0.7853981633974483) axis0_1;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  h axis0_1;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_2;
  h axis0_2;
}

gate to_cells__2 axis1_0, site_1 {
  rz(-2.356194490192345) axis1_0;
  rz(-0.7853981633974483) site_1;
  cx site_1, axis1_0;
  rz(0.7853981633974483) axis1_0;
  cx site_1, axis1_0;
  h axis1_0;
}

gate spread_reference site_0, site_1, signal_0, sign_0 {
  rz(-1.5707963267948966) signal_0;
  ry(0.000671923690869691) signal_0;
  cx sign_0, signal_0;
  ry(-0.000671923690869691) signal_0;
  rz(-1.6653345369377353e-16) sign_0;
  ry(0.6154797086703873) site_0;
  cx sign_0, site_0;
  ry(-0.6154797086703873) site_0;
  cx sign_0, site_0;
  ry(0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(0.39269908169872414) site_1;
  cx sign_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx sign_0, site_1;
}

gate read_out axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0, sign_0 {
  add_sources signal_0;
  to_cells axis0_0, axis0_1, axis0_2, site_0;
  to_cells__2 axis1_0, site_1;
  h coin_0;
  spread_reference site_0, site_1, signal_0, sign_0;
  h sign_0;
}

qubit[3] axis0;
qubit[1] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[4] work;
qubit[1] signal;
qubit[1] sign;
bit[14] meas;

prepare axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], signal[0], sign[0];
evolve axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], work[0], work[1], work[2], work[3], signal[0], sign[0];
read_out axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], signal[0], sign[0];

meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis0[2];
meas[3] = measure axis1[0];
meas[4] = measure site[0];
meas[5] = measure site[1];
meas[6] = measure coin[0];
meas[7] = measure mass[0];
meas[8] = measure work[0];
meas[9] = measure work[1];
meas[10] = measure work[2];
meas[11] = measure work[3];
meas[12] = measure signal[0];
meas[13] = measure sign[0];
