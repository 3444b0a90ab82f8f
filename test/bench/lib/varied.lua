-- Each request has a URL, a culture and a field name that no earlier one had. The argument is where to count from.
local count

function init(args) count = tonumber(args[1]) end

local function letters(number)
  local text = ""
  for _ = 1, 6 do
    text = text .. string.char(97 + number % 26)
    number = math.floor(number / 26)
  end
  return text
end

function request()
  count = count + 1
  local word = letters(count)
  local headers = {
    ["Accept-Language"] = "de-" .. word .. "," .. word .. ";q=0.5",
    ["Content-Type"] = "application/x-www-form-urlencoded",
    ["Sec-Fetch-Site"] = "same-origin",
  }
  local turn = count % 4
  if turn == 0 then return wrk.format("GET", "/" .. word, headers) end
  if turn == 1 then return wrk.format("GET", "/Order?culture=" .. word .. "&" .. word .. "=1", headers) end
  if turn == 2 then return wrk.format("POST", "/Order?" .. word, headers, "Order." .. word .. "=1&Order.Budget=" .. word) end
  return wrk.format("POST", "/Products?" .. word, headers, "Products.index=" .. word .. "&Products[" .. word .. "].Price=x")
end
