<?xml version="1.0"?>
<scenario name="call, hold, resume and refresh">

<send retrans="500" start_txn="1"><![CDATA[
{{template "invite" 1}}
{{template "sdp" 1}}
m=audio 30000 RTP/AVP 3 8 101
a=rtpmap:101 telephone-event/8000
a=fmtp:101 0-11,32-35
]]></send>
<recv response="200" response_txn="1"><action>
  {{template "has" "o=- [0-9]+ 1 IN"}}
  {{template "has" "c=IN IP4 127.0.0.1"}}
  {{template "has" "m=audio 40000 RTP/AVP 8 101[[:space:]]"}}
  {{template "has" "a=fmtp:101 0-11[[:space:]]"}}
  {{template "has" "a=sendrecv"}}
  {{template "lacks" "GSM"}}
</action></recv>
{{template "acknowledge" 1}}

<send retrans="500" start_txn="2"><![CDATA[
{{template "invite" 2}}
{{template "sdp" 2}}
m=audio 30000 RTP/AVP 3 8 101
a=rtpmap:101 telephone-event/8000
a=fmtp:101 0-11,32-35
a=sendonly
]]></send>
<recv response="200" response_txn="2"><action>
  {{template "has" "o=- [0-9]+ 2 IN"}}
  {{template "has" "m=audio 40000 RTP/AVP 8 101[[:space:]]"}}
  {{template "has" "a=recvonly"}}
  {{template "lacks" "a=sendrecv"}}
</action></recv>
{{template "acknowledge" 2}}

<send retrans="500" start_txn="3"><![CDATA[
{{template "invite" 3}}
{{template "sdp" 3}}
m=audio 30000 RTP/AVP 3 8 101
a=rtpmap:101 telephone-event/8000
a=fmtp:101 0-11,32-35
]]></send>
<recv response="200" response_txn="3"><action>
  {{template "has" "o=- [0-9]+ 3 IN"}}
  {{template "has" "m=audio 40000 RTP/AVP 8 101[[:space:]]"}}
  {{template "has" "a=sendrecv"}}
  {{template "lacks" "a=recvonly"}}
</action></recv>
{{template "acknowledge" 3}}

<!-- An unchanged offer gets an unchanged answer (RFC 3264, section 8). -->
<send retrans="500" start_txn="4"><![CDATA[
{{template "invite" 4}}
{{template "sdp" 3}}
m=audio 30000 RTP/AVP 3 8 101
a=rtpmap:101 telephone-event/8000
a=fmtp:101 0-11,32-35
]]></send>
<recv response="200" response_txn="4"><action>
  {{template "has" "o=- [0-9]+ 3 IN"}}
  {{template "has" "m=audio 40000 RTP/AVP 8 101[[:space:]]"}}
</action></recv>
{{template "acknowledge" 4}}

{{template "bye" 5}}
<recv response="200" response_txn="5"/>

<!-- The call is gone. -->
{{template "bye" 6}}
<recv response="481" response_txn="6"/>

</scenario>
