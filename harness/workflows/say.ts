/** Takes a remark for the person who started the work. */
export type Say = (message: string) => void;
