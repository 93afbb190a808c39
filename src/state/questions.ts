/** What a group of views answers: which sites were chosen, how good they are, and why no others are better. */
export type Question = 'sites' | 'quality' | 'proof';
