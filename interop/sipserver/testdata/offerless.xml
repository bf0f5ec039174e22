<?xml version="1.0"?>
<scenario name="an INVITE without an offer, and glare">

<send retrans="500" start_txn="1"><![CDATA[
{{template "invite" 1}}
{{template "no body"}}
]]></send>
<recv response="200" response_txn="1"><action>
  {{template "has" "o=- [0-9]+ 1 IN"}}
  {{template "has" "m=audio 40000 RTP/AVP"}}
  {{template "has" "a=rtpmap:[0-9]+ opus/48000/2"}}
  {{template "has" "a=rtpmap:0 PCMU/8000"}}
</action></recv>

<!-- The server's offer is unanswered until the ACK. -->
<send retrans="500" start_txn="2"><![CDATA[
{{template "invite" 2}}
{{template "sdp" 1}}
m=audio 30000 RTP/AVP 0
]]></send>
<recv response="491" response_txn="2"/>
{{template "acknowledge failure" 2}}

<send ack_txn="1"><![CDATA[
{{template "ack" 1}}
{{template "sdp" 1}}
m=audio 30000 RTP/AVP 0
]]></send>

<!-- The next INVITE can overtake that ACK, and is then tried again, as a phone would. -->
<send retrans="500" start_txn="3"><![CDATA[
{{template "invite" 3}}
{{template "sdp" 2}}
m=audio 30000 RTP/AVP 0
a=sendonly
]]></send>
<recv response="491" response_txn="3" optional="true" next="again"/>
<recv response="200" response_txn="3"><action>
  {{template "has" "o=- [0-9]+ 2 IN"}}
  {{template "has" "a=recvonly"}}
</action></recv>
{{template "acknowledge" 3}}
<nop next="end"/>

<label id="again"/>
{{template "acknowledge failure" 3}}
<pause milliseconds="2000"/>
<send retrans="500" start_txn="4"><![CDATA[
{{template "invite" 4}}
{{template "sdp" 2}}
m=audio 30000 RTP/AVP 0
a=sendonly
]]></send>
<recv response="200" response_txn="4"><action>
  {{template "has" "o=- [0-9]+ 2 IN"}}
  {{template "has" "a=recvonly"}}
</action></recv>
{{template "acknowledge" 4}}

<label id="end"/>
{{template "bye" 5}}
<recv response="200" response_txn="5"/>

</scenario>
