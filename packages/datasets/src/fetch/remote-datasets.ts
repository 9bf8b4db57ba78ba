const CRAN = 'https://raw.githubusercontent.com/cran';

const KDGLM = {
  source: 'The R package kDGLM',
  baseUrl: `${CRAN}/kDGLM/0d1ba747ffb65b3b1f620d3931f85841006fa281/data`,
};
const FMM = {
  source: 'The R package FMM',
  baseUrl: `${CRAN}/FMM/8a5ebf36399175394ac5073e047706e59234f1fb/data`,
};

/** The R packages' data, which we may not redistribute, each pinned to a commit and a checksum. */
export const REMOTE_DATASETS = {
  chickenPox: {
    ...KDGLM,
    description: 'Monthly hospital admissions for chicken pox in Brazil, by age',
    sha256: 'b8208181205c3ed651057903d0e7dc5262c27ef9396feeb3607797f8dd426c65',
  },
  cornWheat: {
    ...KDGLM,
    description: 'Daily prices and log returns of corn and wheat',
    sha256: 'afc0f66af0e77e449187d3ed5adcb864b2359e8492b68a48fa7ec0692867308b',
  },
  gastroBR: {
    ...KDGLM,
    description: 'Monthly hospital admissions for gastroenteritis in Brazil, by state',
    sha256: '92a4973eaa54a8ee3aca1c56894d987a2a5f917e87e09ba6e5e9b42da60beeb8',
  },
  noticeSARI: {
    ...KDGLM,
    description: 'Weekly cases of severe respiratory illness, by delay in reporting',
    sha256: '78c9b2f5a36c033a690f817e5826082f885272408ce92b2b36f5c93c8ee6db3a',
  },
  ecgData: {
    ...FMM,
    description: 'One beat of an electrocardiogram',
    sha256: 'cf9f7b70a5fba994959055a04a0b7e966d4e6dfad82e023b8e88fc9d21e65b15',
  },
  mouseGeneExp: {
    ...FMM,
    description: 'Expression of a gene in a mouse over two days',
    sha256: 'cb7fa83a079a16d493c3f4717cd735e0ec8ae52390f51b6582283a9489fbd426',
  },
  neuronalSpike: {
    ...FMM,
    description: 'One simulated action potential',
    sha256: '9e4d0f1eb4e7556ac3ddf028eecf600fe96131ae44e8804a607f91d523283e59',
  },
  neuronalAPTrain: {
    ...FMM,
    description: 'A simulated train of action potentials',
    sha256: 'a2ac8018762a2f9ddd2e530cb30c13619095e58a16a2fd21ce9db871a6a59189',
  },
};
