import fc from 'fast-check';

// Every property test is seeded. RAMUS_SEED tries another.
fc.configureGlobal({ seed: Number(process.env.RAMUS_SEED ?? 2026) });
