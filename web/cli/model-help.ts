import * as z from 'zod';
import { FORECASTS } from '../forecasts/list.ts';
import { type Option, optionsIn } from '../models/options.ts';
import { MODELS } from '../models/registry.ts';
import { columns } from './output.ts';

function rowsOf({ key, schema, help, names, fallback, held }: Option): string[][] {
  if (schema instanceof z.ZodObject && !held) return optionsIn(schema.shape, key).flatMap(rowsOf);
  const values = Object.keys(names ?? {}).filter((name) => name !== 'undefined');
  const choices = values.length > 0 ? ` One of: ${values.join(', ')}.` : '';
  return [[key, `${help}${choices}${fallback === undefined ? '' : ` Default: ${fallback}.`}`]];
}

/** The options of the chosen model, or else a line on each model. */
export function modelHelp(chosen?: string): string {
  const model = MODELS.find(({ kind }) => kind === chosen);
  if (!model) {
    const rows = MODELS.map(({ kind, summary }) => [kind, summary]);
    return `\nModels (--model KIND --help lists a model's options):\n${columns(rows, 2)}\n`;
  }
  const options = [
    ...optionsIn(model.schema.shape, 'model'),
    ...model.gives.forecasts.flatMap((name) => optionsIn(FORECASTS[name].options, 'forecast')),
  ];
  const rows = new Map(options.flatMap(rowsOf).map((row) => [row[0], row]));
  return `\n${model.label}: ${model.summary}\nIts options, for --set:\n${columns([...rows.values()], 2)}\n`;
}
