\\ Replies: one framed line of JSON for each request, whatever happens.

default(factor_proven, 1);
default(debugmem, 0);

quoted(value) = Str("\"", value, "\"");
json_list(items) = Str("[", strjoin(items, ","), "]");
json_object(pairs) = Str("{", strjoin([Str(quoted(pair[1]), ":", pair[2]) | pair <- pairs], ","), "}");

\\ Ends a request because of its input. The cause is JSON.
refuse(cause) = error("refused", cause);

failure(err) =
{
  my(kind = errname(err));
  if(kind == "e_USER" && component(err, 1)[1] == "refused", return(component(err, 1)[2]));
  if(kind == "e_STACK" || kind == "e_MEM", return(quoted("out_of_memory")));
  my(plain = [if(c < 32 || c > 126 || c == 34 || c == 92, 32, c) | c <- Vec(Vecsmall(Str(err)))]);
  json_object([["failed", quoted(strchr(plain[1..min(#plain, 200)]))]]);
}

\\ The second by which the request in hand must end.
DEADLINE = 0;
seconds_left() = max(1, DEADLINE - getwalltime() \ 1000);

\\ Whether a step of the request in hand ran out of its seconds.
CUT_SHORT = 0;

\\ The value of work(), or 0 if it runs out of seconds. gp has only one alarm, so the request's own
\\ is set again afterwards.
within(seconds, work) =
{
  my(outcome = alarm(seconds, work()));
  alarm(seconds_left());
  if(type(outcome) == "t_ERROR", CUT_SHORT = 1; 0, outcome);
}

\\ Answers one request. The seed is reset so that no answer depends on earlier requests.
\\ The reply tells of each alarm that rang, as only the caller knows whether we were suspended.
reply(seconds, request) =
{
  setrand(1);
  DEADLINE = getwalltime() \ 1000 + seconds;
  CUT_SHORT = 0;
  my(answer = alarm(seconds,
    iferr(json_object([["value", request()]]), err, failure(err), errname(err) != "e_ALARM")));
  print("k3brauer:", if(type(answer) == "t_ERROR", "alarm", CUT_SHORT, Str("cut-short:", answer), answer));
}
