import { baselineTasks } from '../models/baselines/tasks.ts';
import { poissonTasks } from '../models/poisson/tasks.ts';
import { medianTasks } from '../models/respect/tasks.ts';

/** Everything that a worker can run. A task is `(core, input, report) => output`. */
export const tasks = { ...poissonTasks, ...medianTasks, ...baselineTasks };

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;
