(: This needs no input. Raise the limit until you need the Stop button. :)
declare function local:is-prime($n as xs:integer) as xs:boolean {
  every $divisor in 2 to xs:integer(math:sqrt($n))
  satisfies $n mod $divisor ne 0
};

count((2 to 100000)[local:is-prime(.)])
