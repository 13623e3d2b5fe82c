export const displays = `
-- An answer in the terms of its own kind of problem, as JSON.
ALTER TABLE traces ADD COLUMN display TEXT;
`;
