import { useEffect } from "react";
import { create } from "zustand";
import type { RouteInput } from "../../main/api/routes.ts";
import type { Ranking } from "../../shared/configure/ranking.ts";
import { call } from "../api/client.ts";
import { type SearchState, useSearch } from "../api/search.ts";
import { useChoice } from "./choices.ts";
import { useOrderRequest } from "./problem.ts";

const TOP = 20;
const TIME_LIMIT = 30;

/** One search's best so far, at another weight than the one it was started with. */
interface Question {
  /** When the search started, which tells it from others. */
  search: number;
  best: Ranking;
  input: RouteInput<"rerank">;
}

/** The ranking is null where the core no longer holds the search's results. */
const useAnswer = create<{ question?: Question; ranking?: Ranking | null }>(() => ({}));

let asked: Question | undefined;
let asking = false;

const same = (a: Question | undefined, b: Question): boolean => a?.best === b.best && a.input.weight === b.input.weight;

/** One call at a time, always for the latest weight, so that a fast slider builds no queue. */
async function rerank(question: Question): Promise<void> {
  if (same(asked, question)) return;
  asked = question;
  if (asking) return;
  asking = true;
  while (useAnswer.getState().question !== asked) {
    const current: Question = asked;
    useAnswer.setState({ question: current, ranking: await call("rerank", current.input).catch(() => null) });
  }
  asking = false;
}

interface RankingState {
  ranking?: Ranking;
  /** The slider has moved, and `ranking` is still that of an earlier weight. */
  behind: boolean;
  search: SearchState<"rank">;
}

/** The ranking of the current order. It starts by itself, and follows the data, pins, bans and weight. */
export function useRanking(wanted = true): RankingState {
  const request = useOrderRequest();
  const weight = useChoice("weight");
  const input = request && { ...request, weight, top: TOP, timeLimit: TIME_LIMIT };
  const search = useSearch("rank", input, { auto: wanted && "always", identity: request });
  const { startedAt, running, start } = search;
  const best = search.stale ? undefined : search.best;
  const moved = search.input?.weight !== weight;
  const { question, ranking } = useAnswer();
  const answer = question?.search === startedAt ? ranking : undefined;

  useEffect(() => {
    if (wanted && best && request && moved) {
      void rerank({ search: startedAt!, best, input: { ...request, weight, top: TOP } });
    }
  }, [wanted, best, request, moved, weight, startedAt]);

  const lost = wanted && best !== undefined && moved && answer === null && !running;
  useEffect(() => {
    if (lost) start();
  }, [lost, start]);

  if (!best || !moved) return { search, ranking: best, behind: false };
  return { search, ranking: answer ?? best, behind: !answer || question?.input.weight !== weight };
}
