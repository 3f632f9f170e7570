import fc from 'fast-check';

// Property tests are seeded, so that a failure repeats. FISC_TEST_SEED tries another seed.
fc.configureGlobal({ seed: Number(process.env.FISC_TEST_SEED ?? 20270104) });
