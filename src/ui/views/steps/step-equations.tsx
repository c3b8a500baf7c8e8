import { Fragment, type ReactNode } from "react";
import type { StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import { Prose } from "../../controls/prose.tsx";
import { Tex } from "../../controls/tex.tsx";
import {
  glossOf,
  newtonOf,
  resultsOf,
  texNumber,
  type TypesetEquation,
  typesetEquation,
  typesetIterate,
} from "./step-tex.ts";

/** Each piece is set by itself, so that a line breaks only between summands. */
const Pieces = ({ pieces }: { pieces: string[] }): ReactNode => (
  <span className="step-line">
    {pieces.map((piece, k) => (
      <Tex key={k} tex={k === 0 ? `{${piece}}` : `{{}${piece}}`} />
    ))}
  </span>
);

function Equation({ left, lines }: TypesetEquation): ReactNode {
  return lines.map(([first, ...rest], k) => (
    <Fragment key={k}>
      <span className="step-left">{k === 0 && <Tex tex={`{${left}}`} />}</span>
      <Pieces pieces={[`{}= ${first}`, ...rest]} />
    </Fragment>
  ));
}

function boundSentence({ iterates, n }: StepViewData): string {
  if (!iterates?.bound) return "";
  const { lipschitz, beta } = iterates.bound;
  const formula = beta === 1 ? "M (Lt)^m / m!" : "M (L\\,\\Gamma(\\beta)\\,t^\\beta)^m / \\Gamma(m\\beta + 1)";
  const constants = `$m = ${n}$${beta === 1 ? "" : `, $\\beta = ${texNumber(beta)}$`} and $L = ${texNumber(lipschitz, 3)}$`;
  return `The bound is $${formula}$, with ${constants}, the largest slope of the integrand in the unknown. $M$ is the largest error of iterate 0 so far, and $t$ counts from the start. For a linear equation the changes are the terms of the Neumann series.`;
}

function sentenceOn(data: StepViewData): string {
  if (data.iterates) return boundSentence(data);
  if (data.isGiven)
    return "The rule cannot take this step by itself, so its value is a starting value, found in another way.";
  if (data.equations.length === 0)
    return "This step’s equations cannot be written out as one sum, so only the pictures are shown.";
  const times = new Set(data.equations.filter(({ stage }) => stage !== undefined).map(({ t }) => `$${texNumber(t)}$`));
  const where = times.size > 0 ? `The equation is imposed at ${[...times].join(", ")}. ` : "";
  return `${where}${glossOf(data)}${data.isGlobal || data.isOnePiece ? " The equations at all points are solved together." : ""}`;
}

export function StepEquations({ data }: { data: StepViewData }): ReactNode {
  const { equations } = data;
  const typeset = data.iterates
    ? [typesetIterate(data, data.n)]
    : equations.map((equation) => typesetEquation(data, equation));
  const newton = equations.map((equation) => newtonOf(data, equation)).filter(({ length }) => length > 0);
  return (
    <section className="step-equations" aria-label="The equations of this step">
      <div className="step-grid">
        {typeset.map((equation, k) => (
          <Equation key={k} {...equation} />
        ))}
        {newton.map((pieces, k) => (
          <Fragment key={k}>
            <span className="step-left muted">{k === 0 && "Newton"}&nbsp;</span>
            <Pieces pieces={pieces} />
          </Fragment>
        ))}
        {equations.length > 0 && (
          <>
            <span className="step-left">so&nbsp;&nbsp;</span>
            <output className="step-result" aria-label="The step’s result" aria-live="off">
              <Pieces
                pieces={resultsOf(data).map((result, k, all) => (k + 1 < all.length ? `${result},\\quad` : result))}
              />
            </output>
          </>
        )}
      </div>
      <p className="muted step-gloss">
        <Prose text={sentenceOn(data)} />
      </p>
    </section>
  );
}
