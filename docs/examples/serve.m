% Answers an audit from Octave. Put your own calculation in gamma_match.
1;

function answer = gamma_match(c)
  span = 4 * c.spacing^2;
  z0 = 59.96 * acosh((span - c.element^2 - c.rod^2) / (2 * c.element * c.rod));
  above = acosh((span - c.element^2 + c.rod^2) / (4 * c.spacing * c.rod));
  below = acosh((span + c.element^2 - c.rod^2) / (4 * c.spacing * c.element));
  tap = (1 + above / below)^2 * complex(c.ra, c.xa);
  q = sqrt(abs(tap)^2 / (real(tap) * c.r0) - 1);
  answer = [];
  if isreal(q)
    theta = atan2(abs(tap)^2, z0 * (real(tap) * q - imag(tap)));
    answer = [theta * 299792458, 1 / (c.r0 * q)] / (2 * pi * c.freq);
  end
end

while true
  try
    line = builtin("input", "", "s");  % fgetl(stdin) would wait for the next line too
  catch
    break;  % the audit is over
  end
  answer = gamma_match(jsondecode(line));
  if isempty(answer)
    printf("null\n");
  else
    printf('{"length": %.15g, "capacitance": %.15g}\n', answer);
  end
  fflush(stdout);
end
