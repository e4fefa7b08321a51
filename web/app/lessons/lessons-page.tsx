import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import * as z from 'zod';
import { Icon } from '../controls/index.ts';
import { viewOption } from '../state/view.ts';
import { linkTo } from '../state/work.ts';
import { cohortLesson } from './cohort.tsx';
import { driftLesson } from './drift.tsx';
import { forecastLesson } from './forecast.tsx';
import { leeCarterLesson } from './lee-carter.tsx';
import type { Lesson } from './lesson.ts';
import { TRIED_KEY } from './live.tsx';
import { orderLesson } from './order.tsx';
import { outlierLesson } from './outlier.tsx';
import { pandemicLesson } from './pandemic.tsx';
import { splinesLesson } from './splines.tsx';
import './lessons.css';

const LESSONS = [
  splinesLesson,
  orderLesson,
  forecastLesson,
  pandemicLesson,
  outlierLesson,
  cohortLesson,
  leeCarterLesson,
  driftLesson,
];
const chosen = viewOption('lesson', z.string(), LESSONS[0].id, { history: true });

function hrefOf({ id }: Lesson): string {
  return linkTo({ lesson: id, [TRIED_KEY]: undefined });
}

function LessonList({ present }: { present: Lesson }): JSX.Element {
  return (
    <nav aria-label="Lessons">
      <ol class="lesson-list">
        {LESSONS.map((lesson, k) => (
          <li key={lesson.id}>
            <a href={hrefOf(lesson)} aria-current={lesson === present ? 'step' : undefined}>
              <span class="lesson-number">{k + 1}</span>{' '}
              <span class="lesson-topic">{lesson.topic}</span>
            </a>
          </li>
        ))}
      </ol>
    </nav>
  );
}

export function LessonsPage(): JSX.Element {
  const lesson = LESSONS.find(({ id }) => id === chosen.value) ?? LESSONS[0];
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];
  const heading = useRef<HTMLHeadingElement>(null);
  const opened = useRef(lesson);
  useEffect(() => {
    if (opened.current === lesson) return;
    opened.current = lesson;
    window.scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [lesson]);
  return (
    <div class="lessons">
      <LessonList present={lesson} />
      <article class="lesson">
        <h1 class="page-title" ref={heading} tabIndex={-1}>
          {lesson.title}
        </h1>
        <div class="prose lesson-text">
          <lesson.Text />
        </div>
        <lesson.Figures />
        <a
          class="lesson-next"
          href={next ? hrefOf(next) : linkTo({ page: undefined, [TRIED_KEY]: undefined })}
        >
          {next ? `Next: ${next.topic}` : 'Now explore a whole table'}
          <Icon name="chevron-right" />
        </a>
      </article>
    </div>
  );
}
