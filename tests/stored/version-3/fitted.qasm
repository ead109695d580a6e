OPENQASM 3.0;
// Stokes flow in 1D, 2 cells a side, to t = 0.4: method fourier, 8 fitted weights, 2 steps.
// Registers, from the least significant bit:
//   axis0      bits 0-0: the cell along axis 0
//   block      bits 1-2: 0 velocity u, 1 pressure p, 2 force f, 3 div f/eps
//   eta        bits 3-4: Schrodingerisation's Fourier variable
// It applies exp(iT(eta*H1 + H2)), eta = (k - 2)/1.
// stokesc: {"version":1,"problem":{"model":"relaxed","d":1,"nx":1,"length":2.0,"viscosity":1.0,"eps":0.1,"time":0.4,"decay":1.0,"velocity":["sin(2*pi*x/L)"],"force":["(11.0*(2*pi/L)^2 - 1.0)*sin(2*pi*x/L)"],"pressure":null,"overridden":["d","nx"]},"plan":{"method":"fourier","tolerance":0.001,"nq":2,"radius":1.0,"steps":2,"order":2,"splitting":"GSD","fitted_weights":[0.047091420763584545,0.08522269331515409,0.09427598492226397,0.09203999364961762,0.08490272609470033,0.11836633339826337,0.2496112427784278,-0.2715103949220118],"profile":null,"profile_settings":{},"block_scales":[1.0,1.0,1.0,1.0],"components":[0]},"readout":null,"device":null,"ancillas":0,"amplification":null}
include "stdgates.inc";

gate to_waves axis0_0, block_0 {
  h axis0_0;
  rz(2.3999999999999995) axis0_0;
  rz(0.7853981633974483) block_0;
  cx block_0, axis0_0;
  rz(0.7853981633974483) axis0_0;
  cx block_0, axis0_0;
}

gate gradient axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(-0.0023545710381792273) block_0;
  cx axis0_0, block_0;
  rz(0.0023545710381792273) block_0;
  cx block_1, block_0;
  rz(0.0023545710381792273) block_0;
  cx eta_0, block_0;
  rz(0.0023545710381792273) block_0;
  cx block_1, block_0;
  rz(0.0023545710381792273) block_0;
  cx axis0_0, block_0;
  rz(-0.0023545710381792273) block_0;
  cx block_1, block_0;
  rz(-0.0023545710381792273) block_0;
  cx eta_0, block_0;
  rz(-0.0023545710381792273) block_0;
  cx eta_1, block_0;
  rz(-0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(-0.004709142076358455) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate gradient__2 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(-0.004709142076358455) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.4384822127161578) block_0;
}

gate block_source block_1, eta_0, eta_1 {
  h block_1;
  rz(0.004709142076358455) block_1;
  cx eta_0, block_1;
  rz(0.004709142076358455) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.00941828415271691) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate block_source__2 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.00941828415271691) block_1;
  h block_1;
  rz(-1.716341852281509) block_1;
}

gate diffusion axis0_0, block_0, block_1, eta_0, eta_1 {
  cx axis0_0, block_0;
  rz(-0.13231411407873864) block_0;
  cx block_1, block_0;
  rz(-0.13231411407873864) block_0;
  cx eta_0, block_0;
  rz(-0.13231411407873864) block_0;
  cx block_1, block_0;
  rz(-0.13231411407873864) block_0;
  cx axis0_0, block_0;
  rz(0.13231411407873864) block_0;
  cx block_1, block_0;
  rz(0.13231411407873864) block_0;
  cx eta_0, block_0;
  rz(0.13231411407873864) block_0;
  cx eta_1, block_0;
  rz(0.2646282281574773) block_0;
  cx axis0_0, block_0;
  rz(-0.2646282281574773) block_0;
  cx block_1, block_0;
  rz(-0.2646282281574773) block_0;
  cx axis0_0, block_0;
  rz(0.2646282281574773) block_0;
  cx eta_1, block_0;
  cx eta_0, block_1;
  rz(-0.1455455254866125) block_1;
  cx axis0_0, block_1;
  rz(0.15877693689448638) block_1;
  cx eta_0, block_1;
  rz(0.15877693689448638) block_1;
  cx eta_1, block_1;
  rz(0.31755387378897276) block_1;
  cx axis0_0, block_1;
  rz(-0.291091050973225) block_1;
  cx eta_1, block_1;
}

gate block_source__3 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.01704453866303082) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate block_source__4 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.00852226933151541) block_1;
  cx eta_0, block_1;
  rz(0.00852226933151541) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.01704453866303082) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate gradient__3 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.00852226933151541) block_0;
  cx axis0_0, block_0;
  rz(0.00852226933151541) block_0;
  cx block_1, block_0;
  rz(0.00852226933151541) block_0;
  cx axis0_0, block_0;
  rz(-0.00852226933151541) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__4 axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(-0.008974933911870903) block_0;
  cx axis0_0, block_0;
  rz(0.008974933911870903) block_0;
  cx block_1, block_0;
  rz(0.008974933911870903) block_0;
  cx eta_0, block_0;
  rz(0.008974933911870903) block_0;
  cx block_1, block_0;
  rz(0.008974933911870903) block_0;
  cx axis0_0, block_0;
  rz(-0.008974933911870903) block_0;
  cx block_1, block_0;
  rz(-0.008974933911870903) block_0;
  cx eta_0, block_0;
  rz(-0.008974933911870903) block_0;
  cx eta_1, block_0;
  rz(-0.017949867823741805) block_0;
  cx axis0_0, block_0;
  rz(0.017949867823741805) block_0;
  cx block_1, block_0;
  rz(0.017949867823741805) block_0;
  cx axis0_0, block_0;
  rz(-0.017949867823741805) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate gradient__5 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.009427598492226397) block_0;
  cx axis0_0, block_0;
  rz(0.009427598492226397) block_0;
  cx block_1, block_0;
  rz(0.009427598492226397) block_0;
  cx axis0_0, block_0;
  rz(-0.009427598492226397) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.384480348223015) block_0;
}

gate block_source__5 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.009427598492226397) block_1;
  cx eta_0, block_1;
  rz(0.009427598492226397) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.018855196984452795) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate block_source__6 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.018855196984452795) block_1;
  h block_1;
  rz(-1.7757439032239664) block_1;
}

gate diffusion__2 axis0_0, block_0, block_1, eta_0, eta_1 {
  cx axis0_0, block_0;
  rz(-0.18631597857188162) block_0;
  cx block_1, block_0;
  rz(-0.18631597857188162) block_0;
  cx eta_0, block_0;
  rz(-0.18631597857188162) block_0;
  cx block_1, block_0;
  rz(-0.18631597857188162) block_0;
  cx axis0_0, block_0;
  rz(0.18631597857188162) block_0;
  cx block_1, block_0;
  rz(0.18631597857188162) block_0;
  cx eta_0, block_0;
  rz(0.18631597857188162) block_0;
  cx eta_1, block_0;
  rz(0.37263195714376324) block_0;
  cx axis0_0, block_0;
  rz(-0.37263195714376324) block_0;
  cx block_1, block_0;
  rz(-0.37263195714376324) block_0;
  cx axis0_0, block_0;
  rz(0.37263195714376324) block_0;
  cx eta_1, block_0;
  cx eta_0, block_1;
  rz(-0.20494757642906977) block_1;
  cx axis0_0, block_1;
  rz(0.22357917428625793) block_1;
  cx eta_0, block_1;
  rz(0.22357917428625793) block_1;
  cx eta_1, block_1;
  rz(0.44715834857251585) block_1;
  cx axis0_0, block_1;
  rz(-0.40989515285813954) block_1;
  cx eta_1, block_1;
}

gate block_source__7 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.018407998729923526) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate block_source__8 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.009203999364961763) block_1;
  cx eta_0, block_1;
  rz(0.009203999364961763) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.018407998729923526) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate gradient__6 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.009203999364961763) block_0;
  cx axis0_0, block_0;
  rz(0.009203999364961763) block_0;
  cx block_1, block_0;
  rz(0.009203999364961763) block_0;
  cx axis0_0, block_0;
  rz(-0.009203999364961763) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__7 axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(-0.008847135987215898) block_0;
  cx axis0_0, block_0;
  rz(0.008847135987215898) block_0;
  cx block_1, block_0;
  rz(0.008847135987215898) block_0;
  cx eta_0, block_0;
  rz(0.008847135987215898) block_0;
  cx block_1, block_0;
  rz(0.008847135987215898) block_0;
  cx axis0_0, block_0;
  rz(-0.008847135987215898) block_0;
  cx block_1, block_0;
  rz(-0.008847135987215898) block_0;
  cx eta_0, block_0;
  rz(-0.008847135987215898) block_0;
  cx eta_1, block_0;
  rz(-0.017694271974431797) block_0;
  cx axis0_0, block_0;
  rz(0.017694271974431797) block_0;
  cx block_1, block_0;
  rz(0.017694271974431797) block_0;
  cx axis0_0, block_0;
  rz(-0.017694271974431797) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate gradient__8 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.008490272609470034) block_0;
  cx axis0_0, block_0;
  rz(0.008490272609470034) block_0;
  cx block_1, block_0;
  rz(0.008490272609470034) block_0;
  cx axis0_0, block_0;
  rz(-0.008490272609470034) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.367527267301933) block_0;
}

gate block_source__9 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.008490272609470034) block_1;
  cx eta_0, block_1;
  rz(0.008490272609470034) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.016980545218940067) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate block_source__10 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.016980545218940067) block_1;
  h block_1;
  rz(-1.7943922922371567) block_1;
}

gate diffusion__3 axis0_0, block_0, block_1, eta_0, eta_1 {
  cx axis0_0, block_0;
  rz(-0.2032690594929637) block_0;
  cx block_1, block_0;
  rz(-0.2032690594929637) block_0;
  cx eta_0, block_0;
  rz(-0.2032690594929637) block_0;
  cx block_1, block_0;
  rz(-0.2032690594929637) block_0;
  cx axis0_0, block_0;
  rz(0.2032690594929637) block_0;
  cx block_1, block_0;
  rz(0.2032690594929637) block_0;
  cx eta_0, block_0;
  rz(0.2032690594929637) block_0;
  cx eta_1, block_0;
  rz(0.4065381189859274) block_0;
  cx axis0_0, block_0;
  rz(-0.4065381189859274) block_0;
  cx block_1, block_0;
  rz(-0.4065381189859274) block_0;
  cx axis0_0, block_0;
  rz(0.4065381189859274) block_0;
  cx eta_1, block_0;
  cx eta_0, block_1;
  rz(-0.22359596544226007) block_1;
  cx axis0_0, block_1;
  rz(0.24392287139155644) block_1;
  cx eta_0, block_1;
  rz(0.24392287139155644) block_1;
  cx eta_1, block_1;
  rz(0.4878457427831129) block_1;
  cx axis0_0, block_1;
  rz(-0.44719193088452014) block_1;
  cx eta_1, block_1;
}

gate block_source__11 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.023673266679652676) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate block_source__12 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.011836633339826338) block_1;
  cx eta_0, block_1;
  rz(0.011836633339826338) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.023673266679652676) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate gradient__9 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.011836633339826338) block_0;
  cx axis0_0, block_0;
  rz(0.011836633339826338) block_0;
  cx block_1, block_0;
  rz(0.011836633339826338) block_0;
  cx axis0_0, block_0;
  rz(-0.011836633339826338) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__10 axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(-0.01839887880883456) block_0;
  cx axis0_0, block_0;
  rz(0.01839887880883456) block_0;
  cx block_1, block_0;
  rz(0.01839887880883456) block_0;
  cx eta_0, block_0;
  rz(0.01839887880883456) block_0;
  cx block_1, block_0;
  rz(0.01839887880883456) block_0;
  cx axis0_0, block_0;
  rz(-0.01839887880883456) block_0;
  cx block_1, block_0;
  rz(-0.01839887880883456) block_0;
  cx eta_0, block_0;
  rz(-0.01839887880883456) block_0;
  cx eta_1, block_0;
  rz(-0.03679775761766912) block_0;
  cx axis0_0, block_0;
  rz(0.03679775761766912) block_0;
  cx block_1, block_0;
  rz(0.03679775761766912) block_0;
  cx axis0_0, block_0;
  rz(-0.03679775761766912) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate gradient__11 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.02496112427784278) block_0;
  cx axis0_0, block_0;
  rz(0.02496112427784278) block_0;
  cx block_1, block_0;
  rz(0.02496112427784278) block_0;
  cx axis0_0, block_0;
  rz(-0.02496112427784278) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5926954789384806) block_0;
}

gate block_source__13 block_1, eta_0, eta_1 {
  h block_1;
  rz(0.02496112427784278) block_1;
  cx eta_0, block_1;
  rz(0.02496112427784278) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(0.04992224855568556) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate block_source__14 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.04992224855568556) block_1;
  h block_1;
  rz(-1.5467072594369542) block_1;
}

gate diffusion__4 axis0_0, block_0, block_1, eta_0, eta_1 {
  cx axis0_0, block_0;
  rz(0.021899152143583983) block_0;
  cx block_1, block_0;
  rz(0.021899152143583983) block_0;
  cx eta_0, block_0;
  rz(0.021899152143583983) block_0;
  cx block_1, block_0;
  rz(0.021899152143583983) block_0;
  cx axis0_0, block_0;
  rz(-0.021899152143583983) block_0;
  cx block_1, block_0;
  rz(-0.021899152143583983) block_0;
  cx eta_0, block_0;
  rz(-0.021899152143583983) block_0;
  cx eta_1, block_0;
  rz(-0.043798304287167966) block_0;
  cx axis0_0, block_0;
  rz(0.043798304287167966) block_0;
  cx block_1, block_0;
  rz(0.043798304287167966) block_0;
  cx axis0_0, block_0;
  rz(-0.043798304287167966) block_0;
  cx eta_1, block_0;
  cx eta_0, block_1;
  rz(0.024089067357942383) block_1;
  cx axis0_0, block_1;
  rz(-0.026278982572300782) block_1;
  cx eta_0, block_1;
  rz(-0.026278982572300782) block_1;
  cx eta_1, block_1;
  rz(-0.052557965144601565) block_1;
  cx axis0_0, block_1;
  rz(0.048178134715884766) block_1;
  cx eta_1, block_1;
}

gate block_source__15 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(-0.05430207898440236) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate block_source__16 block_1, eta_0, eta_1 {
  h block_1;
  rz(-0.02715103949220118) block_1;
  cx eta_0, block_1;
  rz(-0.02715103949220118) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(-0.05430207898440236) block_1;
  cx eta_1, block_1;
  h block_1;
}

gate gradient__12 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(-0.02715103949220118) block_0;
  cx block_1, block_0;
  rz(-0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(0.02715103949220118) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__13 axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(-0.02715103949220118) block_0;
  cx block_1, block_0;
  rz(-0.02715103949220118) block_0;
  cx eta_0, block_0;
  rz(-0.02715103949220118) block_0;
  cx block_1, block_0;
  rz(-0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(0.02715103949220118) block_0;
  cx block_1, block_0;
  rz(0.02715103949220118) block_0;
  cx eta_0, block_0;
  rz(0.02715103949220118) block_0;
  cx eta_1, block_0;
  rz(0.05430207898440236) block_0;
  cx axis0_0, block_0;
  rz(-0.05430207898440236) block_0;
  cx block_1, block_0;
  rz(-0.05430207898440236) block_0;
  cx axis0_0, block_0;
  rz(0.05430207898440236) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate gradient__14 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(-0.02715103949220118) block_0;
  cx block_1, block_0;
  rz(-0.02715103949220118) block_0;
  cx axis0_0, block_0;
  rz(0.02715103949220118) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5926954789384806) block_0;
}

gate block_source__17 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(-0.05430207898440236) block_1;
  h block_1;
  rz(-1.5467072594369542) block_1;
}

gate block_source__18 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.04992224855568556) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate gradient__15 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.02496112427784278) block_0;
  cx axis0_0, block_0;
  rz(0.02496112427784278) block_0;
  cx block_1, block_0;
  rz(0.02496112427784278) block_0;
  cx axis0_0, block_0;
  rz(-0.02496112427784278) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__16 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.011836633339826338) block_0;
  cx axis0_0, block_0;
  rz(0.011836633339826338) block_0;
  cx block_1, block_0;
  rz(0.011836633339826338) block_0;
  cx axis0_0, block_0;
  rz(-0.011836633339826338) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.367527267301933) block_0;
}

gate block_source__19 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.023673266679652676) block_1;
  h block_1;
  rz(-1.7943922922371567) block_1;
}

gate block_source__20 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.016980545218940067) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate gradient__17 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.008490272609470034) block_0;
  cx axis0_0, block_0;
  rz(0.008490272609470034) block_0;
  cx block_1, block_0;
  rz(0.008490272609470034) block_0;
  cx axis0_0, block_0;
  rz(-0.008490272609470034) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__18 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.009203999364961763) block_0;
  cx axis0_0, block_0;
  rz(0.009203999364961763) block_0;
  cx block_1, block_0;
  rz(0.009203999364961763) block_0;
  cx axis0_0, block_0;
  rz(-0.009203999364961763) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.384480348223015) block_0;
}

gate block_source__21 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.018407998729923526) block_1;
  h block_1;
  rz(-1.7757439032239664) block_1;
}

gate block_source__22 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.018855196984452795) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate gradient__19 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.009427598492226397) block_0;
  cx axis0_0, block_0;
  rz(0.009427598492226397) block_0;
  cx block_1, block_0;
  rz(0.009427598492226397) block_0;
  cx axis0_0, block_0;
  rz(-0.009427598492226397) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__20 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.00852226933151541) block_0;
  cx axis0_0, block_0;
  rz(0.00852226933151541) block_0;
  cx block_1, block_0;
  rz(0.00852226933151541) block_0;
  cx axis0_0, block_0;
  rz(-0.00852226933151541) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.4384822127161578) block_0;
}

gate block_source__23 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.01704453866303082) block_1;
  h block_1;
  rz(-1.716341852281509) block_1;
}

gate block_source__24 block_1 {
  rz(1.5707963267948966) block_1;
  h block_1;
  rz(0.00941828415271691) block_1;
  h block_1;
  rz(-1.5707963267948966) block_1;
}

gate gradient__21 axis0_0, block_0, block_1 {
  rz(1.5707963267948966) block_0;
  h block_0;
  rz(-0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(-0.004709142076358455) block_0;
  cx block_1, block_0;
  h block_0;
  rz(-1.5707963267948966) block_0;
}

gate gradient__22 axis0_0, block_0, block_1, eta_0, eta_1 {
  h block_0;
  rz(-0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(0.004709142076358455) block_0;
  cx eta_0, block_0;
  rz(0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(0.004709142076358455) block_0;
  cx axis0_0, block_0;
  rz(-0.004709142076358455) block_0;
  cx block_1, block_0;
  rz(-0.004709142076358455) block_0;
  cx eta_0, block_0;
  rz(-0.004709142076358455) block_0;
  cx eta_1, block_0;
  rz(-0.00941828415271691) block_0;
  cx axis0_0, block_0;
  rz(0.00941828415271691) block_0;
  cx block_1, block_0;
  rz(0.00941828415271691) block_0;
  cx axis0_0, block_0;
  rz(-0.00941828415271691) block_0;
  cx eta_1, block_0;
  h block_0;
}

gate step axis0_0, block_0, block_1, eta_0, eta_1 {
  gradient__2 axis0_0, block_0, block_1;
  block_source block_1, eta_0, eta_1;
  block_source__2 block_1;
  diffusion axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__3 block_1;
  block_source__4 block_1, eta_0, eta_1;
  gradient__3 axis0_0, block_0, block_1;
  gradient__4 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__5 axis0_0, block_0, block_1;
  block_source__5 block_1, eta_0, eta_1;
  block_source__6 block_1;
  diffusion__2 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__7 block_1;
  block_source__8 block_1, eta_0, eta_1;
  gradient__6 axis0_0, block_0, block_1;
  gradient__7 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__8 axis0_0, block_0, block_1;
  block_source__9 block_1, eta_0, eta_1;
  block_source__10 block_1;
  diffusion__3 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__11 block_1;
  block_source__12 block_1, eta_0, eta_1;
  gradient__9 axis0_0, block_0, block_1;
  gradient__10 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__11 axis0_0, block_0, block_1;
  block_source__13 block_1, eta_0, eta_1;
  block_source__14 block_1;
  diffusion__4 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__15 block_1;
  block_source__16 block_1, eta_0, eta_1;
  gradient__12 axis0_0, block_0, block_1;
  gradient__13 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__14 axis0_0, block_0, block_1;
  block_source__16 block_1, eta_0, eta_1;
  block_source__17 block_1;
  diffusion__4 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__18 block_1;
  block_source__13 block_1, eta_0, eta_1;
  gradient__15 axis0_0, block_0, block_1;
  gradient__10 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__16 axis0_0, block_0, block_1;
  block_source__12 block_1, eta_0, eta_1;
  block_source__19 block_1;
  diffusion__3 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__20 block_1;
  block_source__9 block_1, eta_0, eta_1;
  gradient__17 axis0_0, block_0, block_1;
  gradient__7 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__18 axis0_0, block_0, block_1;
  block_source__8 block_1, eta_0, eta_1;
  block_source__21 block_1;
  diffusion__2 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__22 block_1;
  block_source__5 block_1, eta_0, eta_1;
  gradient__19 axis0_0, block_0, block_1;
  gradient__4 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__20 axis0_0, block_0, block_1;
  block_source__4 block_1, eta_0, eta_1;
  block_source__23 block_1;
  diffusion axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__24 block_1;
  block_source block_1, eta_0, eta_1;
  gradient__21 axis0_0, block_0, block_1;
  gradient__22 axis0_0, block_0, block_1, eta_0, eta_1;
}

gate diffusion__5 axis0_0, block_0, block_1, eta_0, eta_1 {
  rz(-2.5999999999999996) eta_0;
  rz(-5.199999999999999) eta_1;
  cx block_0, axis0_0;
  rz(-0.13231411407873864) axis0_0;
  cx block_1, axis0_0;
  rz(-0.13231411407873864) axis0_0;
  cx eta_0, axis0_0;
  rz(-0.13231411407873864) axis0_0;
  cx block_1, axis0_0;
  rz(-0.13231411407873864) axis0_0;
  cx block_0, axis0_0;
  rz(2.3999999999999995) axis0_0;
  cx block_1, axis0_0;
  rz(0.15877693689448638) axis0_0;
  cx eta_0, axis0_0;
  rz(0.15877693689448638) axis0_0;
  cx eta_1, axis0_0;
  rz(0.31755387378897276) axis0_0;
  cx block_0, axis0_0;
  rz(-0.2646282281574773) axis0_0;
  cx block_1, axis0_0;
  rz(-0.2646282281574773) axis0_0;
  cx block_0, axis0_0;
  rz(4.799999999999999) axis0_0;
  cx eta_1, axis0_0;
  cx eta_0, block_0;
  rz(0.13231411407873864) block_0;
  cx block_1, block_0;
  rz(0.13231411407873864) block_0;
  cx eta_0, block_0;
  rz(0.13231411407873864) block_0;
  cx eta_1, block_0;
  rz(0.2646282281574773) block_0;
  cx block_1, block_0;
  rz(0.2646282281574773) block_0;
  cx eta_1, block_0;
  cx eta_0, block_1;
  rz(-0.1455455254866125) block_1;
  cx eta_0, block_1;
  cx eta_1, block_1;
  rz(-0.291091050973225) block_1;
  cx eta_1, block_1;
}

gate to_space axis0_0, block_0 {
  rz(-0.7853981633974483) block_0;
  cx block_0, axis0_0;
  rz(-0.7853981633974483) axis0_0;
  cx block_0, axis0_0;
  h axis0_0;
}

gate evolve axis0_0, block_0, block_1, eta_0, eta_1 {
  to_waves axis0_0, block_0;
  gradient axis0_0, block_0, block_1, eta_0, eta_1;
  step axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__2 axis0_0, block_0, block_1;
  block_source block_1, eta_0, eta_1;
  block_source__2 block_1;
  diffusion__5 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__3 block_1;
  block_source__4 block_1, eta_0, eta_1;
  gradient__3 axis0_0, block_0, block_1;
  gradient__4 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__5 axis0_0, block_0, block_1;
  block_source__5 block_1, eta_0, eta_1;
  block_source__6 block_1;
  diffusion__2 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__7 block_1;
  block_source__8 block_1, eta_0, eta_1;
  gradient__6 axis0_0, block_0, block_1;
  gradient__7 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__8 axis0_0, block_0, block_1;
  block_source__9 block_1, eta_0, eta_1;
  block_source__10 block_1;
  diffusion__3 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__11 block_1;
  block_source__12 block_1, eta_0, eta_1;
  gradient__9 axis0_0, block_0, block_1;
  gradient__10 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__11 axis0_0, block_0, block_1;
  block_source__13 block_1, eta_0, eta_1;
  block_source__14 block_1;
  diffusion__4 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__15 block_1;
  block_source__16 block_1, eta_0, eta_1;
  gradient__12 axis0_0, block_0, block_1;
  gradient__13 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__14 axis0_0, block_0, block_1;
  block_source__16 block_1, eta_0, eta_1;
  block_source__17 block_1;
  diffusion__4 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__18 block_1;
  block_source__13 block_1, eta_0, eta_1;
  gradient__15 axis0_0, block_0, block_1;
  gradient__10 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__16 axis0_0, block_0, block_1;
  block_source__12 block_1, eta_0, eta_1;
  block_source__19 block_1;
  diffusion__3 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__20 block_1;
  block_source__9 block_1, eta_0, eta_1;
  gradient__17 axis0_0, block_0, block_1;
  gradient__7 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__18 axis0_0, block_0, block_1;
  block_source__8 block_1, eta_0, eta_1;
  block_source__21 block_1;
  diffusion__2 axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__22 block_1;
  block_source__5 block_1, eta_0, eta_1;
  gradient__19 axis0_0, block_0, block_1;
  gradient__4 axis0_0, block_0, block_1, eta_0, eta_1;
  gradient__20 axis0_0, block_0, block_1;
  block_source__4 block_1, eta_0, eta_1;
  block_source__23 block_1;
  diffusion axis0_0, block_0, block_1, eta_0, eta_1;
  block_source__24 block_1;
  block_source block_1, eta_0, eta_1;
  gradient__21 axis0_0, block_0, block_1;
  gradient axis0_0, block_0, block_1, eta_0, eta_1;
  to_space axis0_0, block_0;
}

qubit[1] axis0;
qubit[2] block;
qubit[2] eta;

gphase(1.2999999999999998);
evolve axis0[0], block[0], block[1], eta[0], eta[1];
