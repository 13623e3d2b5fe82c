export const sizeBounds = `
ALTER TABLE jobs ADD COLUMN size_bound INTEGER;
ALTER TABLE instances ADD COLUMN property_text TEXT;
`;
