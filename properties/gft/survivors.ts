export const survivors = {};
