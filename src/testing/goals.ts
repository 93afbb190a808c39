import { entropy } from '../network/goals/entropy/goal';
import { information } from '../network/goals/information/goal';

export const ENTROPY_BOUND_NAMES: string[] = Object.keys(entropy.bounds(1));
export const INFORMATION_BOUND_NAMES: string[] = Object.keys(information.bounds(1));
